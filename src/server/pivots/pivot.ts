import type { AnswerOf, RequestOf } from '../../protocol/messages.js';
import type { Runner } from '../connections/runner.js';
import { answerTooLarge } from '../limits.js';
import type { Selection } from '../reading/selection.js';
import type { ReadContext } from '../sources/read-context.js';
import { readCrossTable } from './cross-table.js';

/** Subtotals multiply the cells, so an answer may have this many for each that the limit `groups` allows. */
const CELLS_PER_GROUP = 4;

export async function pivot(
  runner: Runner,
  selection: Selection,
  request: RequestOf<'pivot'>,
  context: ReadContext,
): Promise<AnswerOf<'pivot'>> {
  const { cellsOf, empty, ...table } = await readCrossTable(runner, selection, request, request, context);
  let room = CELLS_PER_GROUP * context.limits.groups;
  const figures = table.rows.headings.map((_, row) => {
    const cells = cellsOf(row);
    if ((room -= cells.length) < 0) throw answerTooLarge();
    return cells;
  });
  // An integer column of SQLite may hold fractions.
  const isMixed = figures.some((row) => row.some(([, { type }]) => type !== empty.type));
  return {
    ...table,
    type: isMixed ? 'decimal' : empty.type,
    cells: figures.map((row) =>
      row.map(([at, { value }]) => [at, isMixed && typeof value === 'number' ? String(value) : value]),
    ),
  };
}
