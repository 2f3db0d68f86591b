import { DataError } from '../../../protocol/data-error.js';
import { isRefusal } from '../../connections/errors.js';
import { prepareChange, type JudgedChange } from '../prepare-change.js';
import type { WriteState } from '../write-state.js';
import { KeyList } from './key-list.js';
import { lockRows } from './lock-rows.js';
import type { ChangeRun } from './next-set.js';
import type { SetPlan } from './set-plan.js';

/** A set ends once its texts and blobs are so long, which is well within a packet of any engine. */
const MAX_CHARACTERS = 1_000_000;

/** A change of a set, ready to be written. */
export interface Member extends JudgedChange {
  /** Its position in the set. */
  readonly at: number;
  /** One for each assignment. */
  readonly parameters: readonly unknown[];
}

export interface PreparedSet {
  readonly members: readonly Member[];
  /** The changes that were refused before they wrote anything, by position. */
  readonly refused: ReadonlyMap<number, DataError>;
  /** How many of the set's changes these are. The one after them must go alone. */
  readonly length: number;
}

/** `undefined` if the change cannot be written in a list. */
function parametersOf(
  { listed, updatable }: SetPlan,
  { row, assignments }: JudgedChange,
): unknown[] | undefined {
  const parameters: unknown[] = [];
  for (const { field, cell } of assignments) {
    const form = row && !updatable.has(field) ? undefined : listed.get(field)?.form;
    const parameter = form && (cell === null ? null : form.toParameter(cell));
    if (parameter === undefined) return undefined;
    parameters.push(parameter);
  }
  return parameters;
}

/** Which of the key's fields an insert gives, as bits. The engine numbers rows differently in a statement that mixes them. */
function givenKey({ key }: SetPlan, { assignments }: JudgedChange): number {
  return key.reduce(
    (bits, part) => 2 * bits + Number(assignments.some(({ field }) => field === part.field)),
    0,
  );
}

/** Locks a set's rows and works out what each change writes, up to the first that must go alone. */
export async function prepareSet(
  state: WriteState,
  { plan, changes }: ChangeRun,
  goesOn: boolean,
): Promise<PreparedSet> {
  const { transaction, rules, undoRecorder } = state;
  const stored = changes.filter(({ operation }) => operation !== 'insert');
  const keys = new KeyList(
    transaction,
    plan.key,
    stored.map(({ key }) => key),
  );
  const rows = await lockRows(transaction, plan, stored, keys);
  const raised = await rules.raisedIn(plan.selection, 'locks', (query) => keys.read(query));

  const members: Member[] = [];
  const refused = new Map<number, DataError>();
  let [at, position, characters] = [0, -1, 0];
  let firstKey: number | undefined;
  for (; at < changes.length && characters < MAX_CHARACTERS; at++) {
    const change = changes[at]!;
    const isNew = change.operation === 'insert';
    const row = isNew ? undefined : rows[++position];
    if (!isNew && !row) break;
    let prepared: JudgedChange;
    try {
      prepared = await prepareChange(state, change, row, row && raised?.[position]);
    } catch (error) {
      if (!(error instanceof DataError && isRefusal(transaction.dialect, error))) throw error;
      if (!goesOn) break;
      refused.set(at, error);
      continue;
    }
    const { assignments, values } = prepared;
    const parameters = parametersOf(plan, prepared);
    if (!parameters || undoRecorder.needsWholeValues(prepared)) break;
    if (isNew) {
      const key = givenKey(plan, prepared);
      if (assignments.length === 0 || key !== (firstKey ??= key)) break;
    }
    for (const { cell } of assignments) if (typeof cell === 'string') characters += cell.length;
    members.push({ change, row, assignments, values, at, parameters });
  }
  return { members, refused, length: at };
}
