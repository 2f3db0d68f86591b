import { DataError } from '../../protocol/data-error.js';
import { MAX_CHANGES } from '../../protocol/messages.js';
import { confirm } from '../acting/asking.js';
import { wantsConfirmation } from '../acting/checks.js';
import { followedPairs, inheritedValues } from '../master-link.js';
import type { SourceNode } from '../source-node.js';
import type { ViewBinding } from '../view-binding.js';
import { afterWrite } from './after-write.js';
import { Draft } from './draft.js';
import { familyOf } from './family.js';
import { heldDelete, heldInsert, heldUpdate, type HeldChange } from './held-change.js';
import { hold } from './holding.js';
import { placeOf } from './place.js';
import { ChangeRefusal, type ApplyOptions, type RecordChange } from '../writes/record-change.js';
import { frozen, Sender } from './sender.js';
import { show } from './standing.js';
import { writeHeld } from './write-held.js';

type Changes = readonly RecordChange[];

/** How long the checks run before the page gets a turn. */
const SLICE_MILLISECONDS = 12;

/** Lets the page draw and take input. A timer would do, but a tab in the background gets one a second. */
function breathe(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Each source's sender, and how many writes there had been when it was last used. */
const senders = new WeakMap<SourceNode, { readonly sender: Sender; readonly writes: number }>();

function senderOf(node: SourceNode): Sender {
  const { writes } = node.state;
  // After another write, the same changes are no second try.
  if (senders.get(node)?.writes !== writes) senders.set(node, { sender: new Sender(), writes });
  return senders.get(node)!.sender;
}

/** One call of `applyChanges`, once it is through the gate. */
class Application {
  readonly #node: SourceNode;
  readonly #options: ApplyOptions;
  readonly #total: number;
  /** By the positions of their changes. Those that change nothing have none. */
  readonly #drafts = new Map<number, Draft>();
  readonly #held = new Map<string, HeldChange | undefined>();
  readonly #positions = new Map<string, number>();

  constructor(node: SourceNode, total: number, options: ApplyOptions) {
    this.#node = node;
    this.#total = total;
    this.#options = options;
  }

  /** Takes every change through its events and checks. False when somebody declines. */
  async check(changes: Changes): Promise<boolean> {
    const node = this.#node;
    const inherited = inheritedValues(node.state);
    const pairs = followedPairs(node.state);
    const begun = await this.#each(changes.entries(), 0, async (change, position) => {
      const draft = new Draft(node, change, inherited);
      if (!(await draft.prune())) return true;
      this.#drafts.set(position, draft);
      return draft.begin();
    });
    if (!begun || !(await this.#confirm())) return false;
    return this.#each(this.#drafts, this.#total, async (draft, position) => {
      if (!(await draft.finish())) return false;
      if (draft.isEmpty) return true;
      const { operation, row, buffer } = draft;
      const inserted = operation === 'insert' ? heldInsert(node, buffer, pairs) : undefined;
      const { key } = inserted ?? placeOf(node, row);
      const earlier = this.#held.has(key)
        ? this.#held.get(key)
        : node.acting!.changes.of(node.state.shape!.id(row));
      if (operation === 'delete') this.#held.set(key, heldDelete(node, row, earlier));
      else this.#held.set(key, inserted ?? heldUpdate(node, row, earlier, buffer));
      this.#positions.set(key, position);
      return true;
    });
  }

  /** Holds or writes the changes, and gives what then has to be done with the sources free again. */
  async make(): Promise<(() => Promise<unknown>) | undefined> {
    const node = this.#node;
    const { changes } = node.acting!;
    const held = this.#held;
    if (!held.size) return undefined;
    const first = this.#options.showsFirst ? [...held.values()][0] : undefined;
    if ([...this.#drafts.values()].some(({ row }) => changes.holds(node.state.shape!.id(row)))) {
      // Whatever is held needs the means to commit it.
      await changes.load();
      await hold(node, held);
      return first && (() => show([], node, first.row));
    }
    for (const { operation, row, buffer } of this.#drafts.values()) {
      if (operation === 'delete' || (operation === 'update' && buffer.changesKey)) changes.protect(row);
    }
    this.#options.onProgress?.({ phase: 'writing', done: 0, total: this.#total });
    const writes = await writeHeld({
      via: node,
      sender: senderOf(node),
      changes: () => [...held.values()].filter((change) => change !== undefined),
      replace: ({ key }, replacement) => {
        held.delete(key);
        if (!replacement) return;
        held.set(replacement.key, replacement);
        this.#positions.set(replacement.key, this.#positions.get(key)!);
      },
      refused: ({ key }, error) => this.#refusal(this.#positions.get(key)!, error),
    });
    const remember = (): void => {
      if (writes.length) familyOf(node).history.add({ kind: 'written', writes });
    };
    return () =>
      afterWrite(
        [node],
        writes,
        remember,
        writes.find(({ row }) => row === first?.row),
      );
  }

  /** One of the two passes over the changes, each of which is half of the progress. */
  async #each<Item>(
    items: Iterable<[number, Item]>,
    before: number,
    work: (item: Item, position: number) => Promise<boolean>,
  ): Promise<boolean> {
    const { signal, onProgress } = this.#options;
    let due = performance.now() + SLICE_MILLISECONDS;
    for (const [position, item] of items) {
      if (performance.now() > due) {
        onProgress?.({ phase: 'checking', done: (before + position) >> 1, total: this.#total });
        await breathe();
        due = performance.now() + SLICE_MILLISECONDS;
      }
      try {
        if (signal?.aborted || !(await work(item, position))) return false;
      } catch (error) {
        throw error instanceof DataError ? this.#refusal(position, error) : error;
      }
    }
    return !signal?.aborted;
  }

  async #confirm(): Promise<boolean> {
    const { state } = this.#node;
    const drafts = [...this.#drafts.values()];
    const operations = (['delete', 'update', 'insert'] as const).filter((operation) =>
      drafts.some((draft) => draft.operation === operation),
    );
    if (!operations.some((operation) => this.#options.ask || wantsConfirmation(state, operation)))
      return true;
    const detail = {
      operation: operations[0]!,
      mode: state.mode,
      record: drafts[0]!.record,
      count: drafts.length,
    };
    return (await confirm(state, detail)) === 'yes';
  }

  #refusal(position: number, reason: DataError): DataError {
    const refusal = new ChangeRefusal(position, reason);
    return this.#options.explain?.(refusal) ?? refusal;
  }
}

/**
 * Makes many changes as one command: through the gate, with the events of each record and one confirmation, in one
 * transaction or as pending changes, and as one step of the history. A function is called once the gate is passed.
 */
export function applyChanges(
  { node }: ViewBinding,
  changes: Changes | (() => Promise<Changes>),
  options: ApplyOptions = {},
): Promise<boolean> {
  return node.command(async (commands) => {
    if (!(await node.state.opened()) || !(await commands.clearTheWay())) return false;
    let checked = false;
    const finish = await frozen(node.subtree, async () => {
      const list = typeof changes === 'function' ? await changes() : changes;
      if (list.length > MAX_CHANGES) {
        throw new DataError('At most {limit} records can be changed at once.', {
          code: 'limit',
          args: { limit: MAX_CHANGES },
        });
      }
      const application = new Application(node, list.length, options);
      checked = await application.check(list);
      return checked ? application.make() : undefined;
    });
    await finish?.();
    return checked;
  });
}
