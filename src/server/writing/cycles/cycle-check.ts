import { DataError, fieldError } from '../../../protocol/data-error.js';
import { deepEqual } from '../../../protocol/deep-equal.js';
import type { Wire, WireValue } from '../../../protocol/wire.js';
import { groupBy } from '../../dialects/catalogue.js';
import type { Reader } from '../../dialects/dialect.js';
import { parentLink, uncheckableError, type ParentLink } from '../../sources/parent-link.js';
import type { ReadContext } from '../../sources/read-context.js';
import type { SourceField, Step } from '../../sources/source.js';
import type { CheckedChange } from '../check-change.js';
import { scopeIn } from '../stored-row.js';
import type { PreparedChange } from '../undo-recorder.js';
import { ownAncestors } from './climb.js';

/** A foreign key that must have no new cycle. */
interface Tree {
  readonly step: Step;
  readonly link: ParentLink | undefined;
}

/** A written row that may have closed a cycle. */
interface Move {
  readonly tree: Tree;
  readonly change: CheckedChange;
  readonly key: readonly WireValue[];
  /** Its reference before and after the change. A row that is new, or has a new key, has no `from`. */
  readonly from: readonly (Wire | undefined)[] | undefined;
  readonly to: readonly (Wire | undefined)[];
}

/** A change that has made a cycle. */
export interface Cycle {
  readonly change: CheckedChange;
  readonly error: DataError;
}

const cellAfter = ({ row, assignments }: PreparedChange, field: SourceField): Wire | undefined => {
  const assigned = assignments.find((each) => each.field === field);
  return assigned ? assigned.cell : row?.get(field);
};

const changesAny = (prepared: PreparedChange, fields: readonly SourceField[]): boolean =>
  fields.some((field) => !deepEqual(cellAfter(prepared, field), prepared.row?.get(field)));

/** Whether a change may give its row a parent that it did not have. */
function mayMove(prepared: PreparedChange, { step: { fields }, link }: Tree): boolean {
  if (fields.some(({ spec }) => spec.computed)) return true;
  if (prepared.row) return changesAny(prepared, fields);
  const isFilledIn = ({ spec }: SourceField): boolean =>
    spec.default !== undefined || !!link?.target.table.fillsValues;
  return fields.every((field) => (cellAfter(prepared, field) ?? null) !== null || isFilledIn(field));
}

/** A new key may be the one that some orphan has been referring to. */
const isRenamed = (prepared: PreparedChange, { step, link }: Tree): boolean =>
  !!prepared.row &&
  !!link &&
  changesAny(prepared, [...step.toFields, ...link.target.key.map(({ field }) => field)]);

function errorOf({ tree: { step }, change }: Move): DataError {
  const shown = step.fields.filter(({ hidden }) => !hidden);
  const field = shown.findLast((each) => change.values.has(each)) ?? shown.at(-1);
  return field
    ? fieldError(field.spec, '{field} cannot be the record itself, or one below it.', {}, 'constraint')
    : new DataError('The change would break a link between records.', { code: 'constraint' });
}

/**
 * Keeps one transaction from making a cycle in a tree. It notes the rows that move, and judges them together, since a
 * batch may pass through a cycle on its way.
 */
export class CycleCheck {
  readonly #transaction: Reader;
  readonly #context: ReadContext;
  readonly #trees = new Map<Step, Tree>();
  #moves: Move[] = [];

  constructor(transaction: Reader, context: ReadContext) {
    this.#transaction = transaction;
    this.#context = context;
  }

  /** Whether `note` needs the key of a change that keeps it. */
  concerns(prepared: PreparedChange): boolean {
    return this.#treesOf(prepared.change).some((tree) => mayMove(prepared, tree));
  }

  /** Call it before a change that may give its row a new key. It gives the function to call afterwards, as `note`. */
  async watch(prepared: PreparedChange): Promise<(key: ReadonlyMap<SourceField, WireValue>) => void> {
    const renamed: Tree[] = [];
    for (const tree of this.#treesOf(prepared.change)) {
      if (!isRenamed(prepared, tree)) continue;
      const key = tree.link!.target.key.map(({ field }) => prepared.row!.get(field) as WireValue);
      const wasInCycle = (await this.#climb(tree, [{ change: prepared.change, key }])).length > 0;
      // A record of a stored cycle may be given a new key.
      if (!wasInCycle || (await this.find()).length > 0) renamed.push(tree);
    }
    return (key) => this.note(prepared, key, renamed);
  }

  /** Notes a change that has been made. `key` has the cells that the database may have generated. */
  note(
    prepared: PreparedChange,
    key: ReadonlyMap<SourceField, WireValue>,
    renamed: readonly Tree[] = [],
  ): void {
    const { change, row } = prepared;
    for (const tree of this.#treesOf(change)) {
      if (!renamed.includes(tree) && !mayMove(prepared, tree)) continue;
      const {
        step: { fields },
        link,
      } = tree;
      if (!link) {
        if (row && changesAny(prepared, fields)) throw uncheckableError(fields.at(-1)!);
        continue;
      }
      const isKnown = row && !renamed.includes(tree) && !fields.some(({ spec }) => spec.computed);
      this.#moves.push({
        ...{ tree, change },
        key: link.target.key.map(
          ({ field }) => (key.get(field) ?? cellAfter(prepared, field) ?? null) as WireValue,
        ),
        from: isKnown ? fields.map((field) => row.get(field)) : undefined,
        to: fields.map((field) => cellAfter(prepared, field)),
      });
    }
  }

  /** Gives the function that forgets the changes from now on. */
  checkpoint(): () => void {
    const [moves, { length }] = [this.#moves, this.#moves];
    return () => {
      moves.length = length;
      this.#moves = moves;
    };
  }

  /** The changes whose rows are now their own ancestors, in their order. All others are forgotten. */
  async find(): Promise<Cycle[]> {
    const kept = new Set<Move>();
    for (const [tree, moves] of groupBy(this.#moves, (move) => move.tree)) {
      const rows = [...groupBy(moves, ({ key }) => JSON.stringify(key)).values()].filter(
        (own) => own.some(({ from }) => !from) || !deepEqual(own[0]!.from, own.at(-1)!.to),
      );
      for (const at of await this.#climb(
        tree,
        rows.map((own) => own.at(-1)!),
      ))
        for (const move of rows[at]!) kept.add(move);
    }
    this.#moves = this.#moves.filter((move) => kept.has(move));
    return this.#moves.map((move) => ({ change: move.change, error: errorOf(move) }));
  }

  async assertNone(): Promise<void> {
    const last = (await this.find()).at(-1);
    if (last) throw last.error;
  }

  #treesOf({ operation, selection }: CheckedChange): Tree[] {
    const { source, access, arrangement } = selection;
    const declared = this.#context.registry.rulesOf(access.source).tree;
    const asked = arrangement?.kind === 'tree' ? arrangement.step : undefined;
    if (operation === 'delete' || !(declared ?? asked)) return [];
    return [...new Set([declared ?? [], asked ?? []].flat())].map((step) => {
      if (!this.#trees.has(step)) this.#trees.set(step, { step, link: parentLink(source, step) });
      return this.#trees.get(step)!;
    });
  }

  async #climb({ link }: Tree, moves: readonly Pick<Move, 'change' | 'key'>[]): Promise<number[]> {
    if (moves.length === 0) return [];
    const { table } = link!.target;
    // A lock takes the right to update, which a role that only inserts may lack.
    const mayUpdate = this.#context.session
      ? moves.some(({ change }) => change.operation === 'update')
      : table.operations.includes('update');
    const climb = {
      ...link!,
      scope: scopeIn(moves[0]!.change, link!.target),
      locks: mayUpdate && !table.lockless,
    };
    return ownAncestors(
      this.#transaction,
      climb,
      moves.map(({ key }) => key),
    );
  }
}
