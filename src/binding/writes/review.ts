// The first half of the write path: events, checks and the confirmation, which make drafts into changes.
// The second half is `hold.ts` in a batch, and otherwise `send.ts` and then `apply.ts`.
import { DataError } from '../../protocol/data-error.js';
import type { Operation } from '../../protocol/messages.js';
import { validateValue } from '../../protocol/validate-value.js';
import { assertNoPendingDetails, isBatched, pendingChangeOf } from '../history/family.js';
import { deleteOf, insertOf, refOf, updateOf, type PendingChange } from '../history/pending-change.js';
import { awaitsMaster, followedPairs } from '../relations/master-link.js';
import type { EditBuffer } from '../state/edit-buffer.js';
import type { Source } from '../state/source.js';
import type { Draft } from './draft.js';

/** How long the checks of many records run before the page gets a turn. */
const SLICE_MILLISECONDS = 12;

export interface ReviewOptions {
  /** Whether to ask for a confirmation. By default the source's settings decide. */
  readonly ask?: boolean | undefined;
  /** Set for a paste or a range, whose question has a `count`, even of one. */
  readonly many?: {
    readonly signal?: AbortSignal | undefined;
    /** Told what part of the work is done, from 0 to 1. */
    progress(part: number): void;
    /** Gives the error to throw when a draft is at fault. */
    refusal(draft: Draft, error: DataError): DataError;
  };
}

export interface Reviewed {
  /** By the keys of their records. `undefined` takes back a record's pending change. */
  readonly changes: Map<string, PendingChange | undefined>;
  readonly drafts: ReadonlyMap<string, Draft>;
  /** Whether they are to be held until the commit. */
  readonly batched: boolean;
}

/** Gives the changes to make; `declined` when the user answers no; and `stopped` when they, or a listener, cancel. */
export async function review(
  source: Source,
  drafts: readonly Draft[],
  { ask, many }: ReviewOptions = {},
): Promise<Reviewed | 'declined' | 'stopped'> {
  /** One of the two passes over the drafts. False when it was stopped. */
  async function each(pass: 0 | 1, step: (draft: Draft) => Promise<boolean>): Promise<boolean> {
    let due = performance.now() + SLICE_MILLISECONDS;
    for (const [position, draft] of drafts.entries()) {
      if (many && performance.now() > due) {
        many.progress((pass + position / drafts.length) / 2);
        await source.clock.nextTask();
        due = performance.now() + SLICE_MILLISECONDS;
      }
      try {
        if (many?.signal?.aborted || !(await step(draft))) return false;
      } catch (error) {
        throw many && error instanceof DataError ? many.refusal(draft, error) : error;
      }
    }
    return !many?.signal?.aborted;
  }

  const primed = await each(0, async (draft) => {
    if (!(await draft.prime())) return false;
    const buffer = parse(draft);
    if (buffer) askViews(source, draft, buffer);
    return true;
  });
  if (!primed) return 'stopped';

  const operations = (['delete', 'update', 'insert'] as const).filter((operation) =>
    drafts.some((draft) => draft.operation === operation),
  );
  if (operations.some((operation) => ask ?? wantsConfirmation(source, operation))) {
    const question = { operation: operations[0]!, mode: source.mode, record: drafts[0]!.record };
    const answer = await source.emitter.confirm(many ? { ...question, count: drafts.length } : question);
    if (answer !== 'yes') return answer === 'no' ? 'declined' : 'stopped';
  }

  const idOf = ({ operation, row }: Draft): string | undefined =>
    operation === 'insert' ? undefined : source.shape!.id(row);
  const batched = drafts.some((draft) => isBatched(source, idOf(draft)));
  const pairs = operations.includes('insert') ? followedPairs(source) : [];
  const reviewed = {
    changes: new Map<string, PendingChange | undefined>(),
    drafts: new Map<string, Draft>(),
    batched,
  };
  const announced = await each(1, async (draft) => {
    if (!(await draft.announce())) return false;
    const buffer = parse(draft);
    if (buffer) checkValues(source, draft, buffer);
    if (buffer?.isEmpty) return true;
    const { row } = draft;
    if (!batched && (!buffer || buffer.changesKey)) assertNoPendingDetails(source, row);
    const inserted = buffer?.operation === 'insert' ? insertOf(source, buffer, pairs) : undefined;
    const { key } = inserted ?? refOf(source, row);
    const earlier = reviewed.changes.has(key)
      ? reviewed.changes.get(key)
      : pendingChangeOf(source, idOf(draft));
    reviewed.changes.set(
      key,
      inserted ?? (buffer ? updateOf(source, row, earlier, buffer) : deleteOf(source, row, earlier)),
    );
    reviewed.drafts.set(key, draft);
    return true;
  });
  return announced ? reviewed : 'stopped';
}

function wantsConfirmation({ state }: Source, operation: Operation): boolean {
  const { confirmEdits, confirmInsert, confirmUpdate, confirmDelete } = state.settings;
  return confirmEdits || { insert: confirmInsert, update: confirmUpdate, delete: confirmDelete }[operation];
}

/** Gives a draft's changes, or throws for text that is no value. */
function parse(draft: Draft): EditBuffer | undefined {
  const buffer = draft.commit();
  if (buffer?.problem) throw buffer.problem;
  return buffer;
}

/** Throws the first objection that a view has to a record. */
function askViews(source: Source, { record }: Draft, { changes }: EditBuffer): void {
  const changed = changes.map(({ field }) => field.name);
  for (const view of source.views.keys()) {
    const problem = view.validate?.(record, changed);
    if (problem && !awaitsMaster(source, problem.field)) throw problem;
  }
}

/** Throws unless every value of an edit can be stored whole, a new record has all that it needs, and no check is broken. */
function checkValues(source: Source, draft: Draft, buffer: EditBuffer): void {
  const values = new Map(buffer.changes.map(({ field, value }) => [field.name, value]));
  for (const field of source.shape!.fields) {
    const isSupplied = field.notEmpty && (field.initial ?? field.default ?? field.autoIncrement);
    const checked =
      values.has(field.name) || (buffer.operation === 'insert' && field.writable && !isSupplied);
    const error = checked ? validateValue(field, values.get(field.name) ?? null) : undefined;
    if (error && !awaitsMaster(source, field.name)) throw error;
  }
  const { description, derived } = source.shape!;
  const [broken] = description.checks && !buffer.isEmpty ? derived.brokenChecks(draft.record) : [];
  if (broken) throw new DataError(broken.error.phrase.template, { field: broken.error.field });
}
