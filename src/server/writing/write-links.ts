import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { toLinkList } from '../../protocol/link-list.js';
import type { ChangeResult, Edit } from '../../protocol/messages.js';
import { toValue } from '../../protocol/to-value.js';
import { decode, type Wire, type WireValue } from '../../protocol/wire.js';
import { comparison } from '../reading/filters/filter-sql.js';
import { Projection } from '../reading/projection.js';
import type { SourceField } from '../sources/source.js';
import { where } from '../sql/fragments.js';
import { ownChange, readOnlyError, type CheckedChange } from './check-change.js';
import type { WriteState } from './write-state.js';

type Apply = (change: CheckedChange) => Promise<ChangeResult>;

/** A list of links before and after a change. */
export interface LinkChange {
  readonly field: SourceField;
  readonly before: string;
  readonly after: string;
  /** Whether setting the list back restores all that the junction's records held. */
  readonly undoable: boolean;
}

/**
 * Adds and deletes the junction's records for one list. Only what the user added or removed is written, so links that
 * someone else has changed meanwhile stay as they are.
 */
async function writeList(
  { transaction, selections }: WriteState,
  field: SourceField,
  { from, to }: { readonly from: readonly string[]; readonly to: readonly string[] },
  cellOf: (field: SourceField) => Wire | undefined,
  apply: Apply,
): Promise<LinkChange> {
  if (!field.spec.writable) throw readOnlyError(field);
  const { step, far } = field.links!;
  const selection = await selections.of({ source: step.from.name });
  const { source, access } = selection;
  // A hidden part of the foreign key, such as a tenant, comes from the scope.
  const own = step.fields.flatMap((near, at) => {
    const cell = access.scope.has(near) ? undefined : cellOf(step.toFields[at]!);
    if (cell === undefined && !access.scope.has(near)) throw readOnlyError(field);
    return cell === undefined
      ? []
      : [[near, toValue(near.spec, decode(step.toFields[at]!.spec, cell))] as const];
  });
  const projection = new Projection(source.key);
  const conditions = [...selection.scope, ...own.map(([near, value]) => comparison(near, 'eq', value))];
  const rows = await transaction.rows(
    sql`select ${projection.list(far.type.text(far.ref))} from ${selection.ownFrom}${where([...conditions, sql`${far.ref} is not null`])}`,
  );
  const stored = rows.map((raw) => ({
    link: String(projection.extras(raw)[0]),
    key: projection.cells(raw) as WireValue[],
  }));
  const before = new Set(stored.map(({ link }) => link));
  const [seen, wanted] = [new Set(from), new Set(to)];
  const removed = stored.filter(({ link }) => seen.has(link) && !wanted.has(link));
  const added = [...wanted].filter((link) => !seen.has(link) && !before.has(link));
  const undos: (Edit | undefined)[] = [];
  for (const { key } of removed) undos.push((await apply(ownChange(selection, 'delete', key))).undo);
  for (const link of added)
    undos.push(
      (await apply(ownChange(selection, 'insert', [], [...own, [far, toValue(far.spec, link)]]))).undo,
    );

  const isImplied = (name: string): boolean =>
    source.fields.some(
      (each) => each.name === name && (each === far || step.fields.includes(each) || each.spec.autoIncrement),
    );
  const isExact = (undo: Edit | undefined): boolean =>
    undo?.operation === 'insert' ? undo.values.every(([name]) => isImplied(name)) : undo !== undefined;
  const kept = [...before].filter((link) => !seen.has(link) || wanted.has(link));
  return {
    field,
    before: toLinkList(before),
    after: toLinkList([...kept, ...added]),
    undoable: undos.every(isExact),
  };
}

/** Writes a change's lists of links, for the record whose cells `cellOf` gives. Each junction record goes through `apply`. */
export async function writeLinks(
  state: WriteState,
  { links }: CheckedChange,
  cellOf: (field: SourceField) => Wire | undefined,
  apply: Apply,
): Promise<LinkChange[]> {
  const changes: LinkChange[] = [];
  for (const [field, list] of links) {
    // The user knows the list, and not the junction's fields.
    const blame = (error: unknown): never => {
      if (!(error instanceof DataError) || !error.field) throw error;
      const { template, args } = error.phrase;
      throw new DataError(template, {
        code: error.code,
        field: field.name,
        args: args && { ...args, field: field.spec.label },
        cause: error.cause,
      });
    };
    changes.push(await writeList(state, field, list, cellOf, apply).catch(blame));
  }
  return changes;
}

/** The undo of a change, extended to its links. */
export function undoWithLinks(undo: Edit | undefined, changes: readonly LinkChange[]): Edit | undefined {
  if (!undo || !changes.every(({ undoable }) => undoable)) return undefined;
  const [values, original] = [
    changes.map(({ field, before }) => [field.name, before] as const),
    changes.map(({ field, after }) => [field.name, after] as const),
  ];
  return {
    ...undo,
    ...('values' in undo && { values: [...undo.values, ...values] }),
    ...('original' in undo && { original: [...undo.original, ...original] }),
  };
}
