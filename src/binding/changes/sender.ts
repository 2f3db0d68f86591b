import type { ChangeResult, LinkedChange } from '../../protocol/messages.js';
import { WriteAttempt } from '../acting/write-attempt.js';
import { deepEqual } from '../values/deep-equal.js';
import type { SourceNode } from '../source-node.js';

const refreshesOf = ({ root }: SourceNode): number =>
  root.subtree.reduce((sum, { state }) => sum + state.refreshes, 0);

/** Sends writes of many changes. After one whose answer was lost, the same changes go as that same write. */
export class Sender {
  #unsettled: { readonly attempt: WriteAttempt; readonly refreshes: number } | undefined;

  /** Whether the last write may have been made, for all that it failed. */
  get inDoubt(): boolean {
    return this.#unsettled !== undefined;
  }

  forget(): void {
    this.#unsettled = undefined;
  }

  async send(
    node: SourceNode,
    changes: readonly LinkedChange[],
    undoing?: true,
  ): Promise<readonly ChangeResult[]> {
    const { state } = node;
    const earlier = this.#unsettled;
    // Once the user has been shown whether the records arrived, adding them again is their decision.
    const looked = earlier?.attempt.doubt === 'unknowable' && earlier.refreshes !== refreshesOf(node);
    const repeats = earlier && !looked && deepEqual(earlier.attempt.changes, changes);
    const attempt = repeats ? earlier.attempt : new WriteAttempt(state.transport, changes, undoing);
    this.forget();
    try {
      return await state.track(attempt.send());
    } catch (error) {
      if (attempt.unsettled) this.#unsettled = { attempt, refreshes: refreshesOf(node) };
      throw error;
    }
  }
}

/** Takes no edits by hand in some sources while `work` runs, since it may replace the records that they are of. */
export async function frozen<T>(nodes: readonly SourceNode[], work: () => Promise<T>): Promise<T> {
  const freeze = (leaving: boolean): void => {
    for (const { state } of nodes) state.leaving = leaving;
    for (const { state } of nodes) state.changed();
  };
  freeze(true);
  try {
    return await work();
  } finally {
    freeze(false);
  }
}
