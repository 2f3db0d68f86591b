import { DataError } from '../../protocol/data-error.js';
import type { AnswerOf, Query, RequestOf } from '../../protocol/messages.js';
import type { Runner } from '../connections/runner.js';
import { leafQuery } from '../grouping/leaves.js';
import type { OperationContext } from '../operations/operation-context.js';
import type { Selection } from '../reading/selection.js';
import { readGroupOutline } from './group-outline.js';
import type { Outline } from './outline.js';
import { readTreeOutline, treeStatement } from './tree-outline.js';

/** Gives the outline of a request. With one that has proved `outdated`, it reads anew. */
export type GetOutline = (outdated?: Outline) => Promise<Outline>;

async function outlineOf(
  runner: Runner,
  selection: Selection,
  query: Query,
  context: OperationContext,
  outdated: Outline | undefined,
): Promise<Outline> {
  const { id, summaries = [] } = query.outline ?? {};
  const { outlines, limits } = context;
  const arrangement = selection.arrangement!;
  if (arrangement.kind === 'tree') {
    const read = (): Promise<Outline> =>
      readTreeOutline(runner, selection, limits.treeRecords, context.memory);
    if (id === undefined) return read();
    return outlines.get(
      runner,
      treeStatement(runner.dialect, selection, limits.treeRecords),
      id,
      read,
      outdated,
    );
  }
  const { levels } = arrangement;
  const leaves = await leafQuery(runner.dialect, query, levels, summaries, context);
  const read = (): Promise<Outline> => readGroupOutline(runner, leaves, levels, summaries.length);
  const identity = [id, summaries, levels.map(({ by, descending }) => [by, descending])];
  return id === undefined ? read() : outlines.get(runner, leaves.statement, identity, read, outdated);
}

/**
 * The way to a request's outline, if reading by it is the only way or the quicker one. SQL alone can put grouped records
 * in order, and does for a request that names no reading, but by a summary only roughly.
 */
export function outlineFor(
  runner: Runner,
  selection: Selection,
  query: Query,
  context: OperationContext,
): GetOutline | undefined {
  const { arrangement } = selection;
  if (!arrangement) return undefined;
  if (arrangement.kind === 'groups' && !query.outline && !arrangement.levels.some(({ by }) => by))
    return undefined;
  let known: Promise<Outline> | undefined;
  return (outdated) =>
    (known = (!outdated && known) || outlineOf(runner, selection, query, context, outdated));
}

export async function pickNodes(
  runner: Runner,
  selection: Selection,
  request: RequestOf<'outline'>,
  context: OperationContext,
): Promise<AnswerOf<'outline'>> {
  if (!selection.arrangement) throw new DataError('The request needs either "groupBy" or "tree".');
  const outline = await outlineOf(runner, selection, request, context, undefined);
  // However short its pages are, an endpoint has to answer for a screen of rows.
  return outline.answer(request.picks, Math.max(context.limits.pageRows, 1000));
}
