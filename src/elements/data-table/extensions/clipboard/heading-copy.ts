import type { Heading } from '../../view/line-model.js';
import type { TableApi } from '../extension.js';
import { escapeFormula } from './formula-guard.js';
import type { Copy } from './last-copy.js';
import { writeTabText } from './tab-text.js';

/** The title or the subtotal in the current cell of a heading, as it is shown. */
export function headingCopy({ nested, current: { line, column, index } }: TableApi): Copy {
  const shown = (column && (nested!.at(line!) as Heading | undefined)?.text(column, index)) ?? '';
  const isNumber =
    index > 0 &&
    /^(integer|decimal|float)$/.test(column?.field?.type ?? '') &&
    !column!.description!.hasLabels;
  return { text: writeTabText([[isNumber ? shown : escapeFormula(shown)]]), domains: [], values: [] };
}
