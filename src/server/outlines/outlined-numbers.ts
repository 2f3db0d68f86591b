// Counts and numbers records by the outline, where a request has one, so that they agree with its nodes.
import { sql } from 'kysely';
import type { AnswerOf, Hit, Query, RequestOf } from '../../protocol/messages.js';
import type { Wire } from '../../protocol/wire.js';
import type { Runner } from '../connections/runner.js';
import type { Reader } from '../dialects/dialect.js';
import type { OperationContext } from '../operations/operation-context.js';
import { checkedKey, matchCells } from '../reading/cells.js';
import { count } from '../reading/count.js';
import { firstRow } from '../reading/first-row.js';
import { load, recordGone } from '../reading/load.js';
import { locate } from '../reading/locate.js';
import { position } from '../reading/paging/position.js';
import { Projection } from '../reading/projection.js';
import { innerSelection, type Selection } from '../reading/selection.js';
import type { SourceField } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import { groupOf, groupSelection, splitAnchor } from './grouped-rows.js';
import type { Outline } from './outline.js';
import { outlineFor } from './read-outline.js';

export async function countRows(
  runner: Runner,
  selection: Selection,
  request: RequestOf<'count'>,
  context: OperationContext,
): Promise<AnswerOf<'count'>> {
  const outline = await outlineFor(runner, selection, request, context)?.();
  return {
    count: outline?.count ?? (await context.landmarks.trackCount(selection, () => count(runner, selection))),
  };
}

export async function numberAnchor(
  runner: Runner,
  selection: Selection,
  request: RequestOf<'position'>,
  context: OperationContext,
): Promise<AnswerOf<'position'>> {
  const isGrouped = selection.arrangement?.kind === 'groups' && selection.order.anchored;
  const outline = isGrouped ? await outlineFor(runner, selection, request, context)?.() : undefined;
  const split = outline && splitAnchor(selection, outline, request.anchor);
  if (!split) return position(runner, selection, request, context);
  const group = groupSelection(selection, outline, split.position);
  const { index } = await position(runner, group, { ...request, anchor: split.anchor }, context);
  return { index: outline.startAt(split.position) + index };
}

/** The numbers of a tree's records that meet some conditions, in their order. */
export async function numbersInTree(
  reader: Reader,
  selection: Selection,
  outline: Outline,
  tests: readonly Sql[],
): Promise<number[]> {
  const { source, from, conditions } = innerSelection(selection, tests);
  const projection = new Projection(source.key);
  const rows = await reader.rows(sql`select ${projection.list()} from ${from}${where(conditions)}`);
  return rows.flatMap((raw) => outline.positionOf(projection.cells(raw)) ?? []).sort((a, b) => a - b);
}

/** Where a summary sorts the groups, a row that SQL has found takes its number from the outline. */
export async function renumbered<H extends Hit>(
  runner: Runner,
  selection: Selection,
  hit: H,
  request: Query,
  context: OperationContext,
): Promise<H> {
  const { source, order, arrangement } = selection;
  const { row } = hit;
  if (!row || arrangement?.kind !== 'groups' || order.anchored || source.key.length === 0) return hit;
  const outline = await outlineFor(runner, selection, request, context)!();
  const cellOf = (field: SourceField): Wire => row[source.cells.indexOf(field)]!;
  const at = groupOf(selection, outline, cellOf);
  if (at === undefined) return hit;
  const group = groupSelection(selection, outline, at);
  const anchor = group.order.terms.map(({ field }) => cellOf(field));
  const { index } = await position(runner, group, { ...request, anchor }, context);
  return { ...hit, index: outline.startAt(at) + index };
}

async function locateInTree(
  runner: Runner,
  selection: Selection,
  request: RequestOf<'locate'>,
  outline: Outline,
): Promise<Hit> {
  const { source, shaped } = selection;
  const tests =
    'key' in request
      ? matchCells(source.key, checkedKey(source, request.key))
      : [selection.condition(request.match)];
  const [index] = await numbersInTree(runner, selection, outline, tests);
  if (index === undefined) return { ...shaped, row: null };
  const conditions = matchCells(source.key, outline.keyAt(index));
  const found = await firstRow(runner, innerSelection(selection, []), { conditions });
  return found ? { ...shaped, row: found.row, index } : { ...shaped, row: null };
}

export async function locateRow(
  runner: Runner,
  selection: Selection,
  request: RequestOf<'locate'>,
  context: OperationContext,
): Promise<Hit> {
  const { order, arrangement } = selection;
  if (arrangement?.kind === 'tree')
    return locateInTree(runner, selection, request, await outlineFor(runner, selection, request, context)!());
  const numbered = async (within: Selection): Promise<Hit> =>
    renumbered(runner, selection, await locate(runner, within, request), request, context);
  // A key finds its row without the order, which a summary makes slow.
  if (arrangement && !order.anchored && 'key' in request) {
    const hit = await numbered(innerSelection(selection, []));
    if (!hit.row || hit.index !== undefined) return hit;
  }
  return numbered(selection);
}

export async function loadValue(
  runner: Runner,
  selection: Selection,
  request: RequestOf<'load'>,
  context: OperationContext,
): Promise<AnswerOf<'load'>> {
  const outline = 'key' in request ? undefined : await outlineFor(runner, selection, request, context)?.();
  if (!outline || 'key' in request) return load(runner, selection, request, context);
  const node = outline.positionOfRecord(request.at);
  if (node === undefined) throw recordGone();
  if (selection.arrangement!.kind === 'tree')
    return load(runner, selection, { ...request, key: outline.keyAt(node) }, context);
  const at = request.at - outline.startAt(node);
  return load(runner, groupSelection(selection, outline, node), { ...request, at }, context);
}
