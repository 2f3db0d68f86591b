// Counts and numbers records by the outline, where a request has one, so that they agree with its nodes.
import { sql } from 'kysely';
import type { AnswerOf, Hit, RequestOf } from '../../protocol/messages.js';
import type { Runner } from '../connections/runner.js';
import type { Reader } from '../dialects/dialect.js';
import type { OperationContext } from '../operations/operation-context.js';
import { checkedKey, matchCells } from '../reading/cells.js';
import { count } from '../reading/count.js';
import { firstRow } from '../reading/first-row.js';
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

export async function locateRow(
  runner: Runner,
  selection: Selection,
  request: RequestOf<'locate'>,
  context: OperationContext,
): Promise<Hit> {
  const { source, shaped, order, arrangement } = selection;
  const isTree = arrangement?.kind === 'tree';
  // With anchors, a row's number is asked for apart.
  const needsNumber = isTree || ('key' in request && !order.anchored && source.key.length > 0);
  const outline = needsNumber ? await outlineFor(runner, selection, request, context)?.() : undefined;
  if (!outline) return locate(runner, selection, request);
  const tests =
    'key' in request
      ? matchCells(source.key, checkedKey(source, request.key))
      : [selection.condition(request.match)];
  const [index] = isTree ? await numbersInTree(runner, selection, outline, tests) : [];
  if (isTree && index === undefined) return { ...shaped, row: null };
  const conditions = index === undefined ? tests : matchCells(source.key, outline.keyAt(index));
  const { row = null } = (await firstRow(runner, innerSelection(selection, []), { conditions })) ?? {};
  if (isTree || !row) return { ...shaped, row, index };

  const cellOf = (field: SourceField): (typeof row)[number] => row[source.cells.indexOf(field)]!;
  const at = groupOf(selection, outline, cellOf);
  if (at === undefined) return locate(runner, selection, request);
  const group = groupSelection(selection, outline, at);
  const anchor = group.order.terms.map(({ field }) => cellOf(field));
  const within = await position(runner, group, { ...request, anchor }, context);
  return { ...shaped, row, index: outline.startAt(at) + within.index };
}
