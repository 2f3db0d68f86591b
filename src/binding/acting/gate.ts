import type { SourceNode } from '../source-node.js';

/** The only way off a record: it settles the edits of a source and of its details. */
export class Gate {
  readonly #node: SourceNode;

  constructor(node: SourceNode) {
    this.#node = node;
  }

  /** Whether any of them is being edited. */
  editing(): boolean {
    return this.#node.editing();
  }

  /** Settles their edits. False when one goes on. */
  async pass(): Promise<boolean> {
    // The user can type while a save is under way, and that edit has to be settled in its turn.
    while (this.editing()) if (!(await this.passDetails()) || !(await this.#settle())) return false;
    return true;
  }

  async passDetails(): Promise<boolean> {
    for (const detail of this.#node.details) {
      if (!(await detail.acting!.gate.pass())) return this.#refusedBy(detail);
    }
    return true;
  }

  /** Saves a master that is still new, since a detail cannot refer to it before. False when it stays unsaved. */
  async saveNewMaster(): Promise<boolean> {
    const { master } = this.#node;
    if (!master?.state.inserting) return true;
    const saved = await master.attempt(async () => (await master.acting!.saving.save()) === 'saved');
    return saved || this.#refusedBy(master);
  }

  /** The command was this source's, so its caller looks here for the reason. The other source shows the message. */
  #refusedBy(other: SourceNode): false {
    const { state } = this.#node;
    state.hidden = state.error = other.state.error;
    return false;
  }

  async #settle(): Promise<boolean> {
    try {
      return (await this.#node.acting!.saving.settle()) !== 'kept';
    } catch (error) {
      this.#node.state.failed(error);
      return false;
    }
  }
}
