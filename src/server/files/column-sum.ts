import { textOf, type Cell } from './sheet.js';
import type { Evidence } from './values/evidence.js';

/** The sum of a column so far, with a point and with a comma as the decimal sign, since that is not known yet. */
export class ColumnSum {
  readonly #evidence: Evidence | undefined;
  /** By the decimal sign: the sums of all records, those at the last subtotal, and the last cell's amounts. */
  readonly #sums = new Float64Array(2);
  readonly #atSubtotal = new Float64Array(2);
  readonly #amounts = new Float64Array(2);

  /** A column that no field takes has no evidence, and only its plain numbers count. */
  constructor(evidence: Evidence | undefined) {
    this.#evidence = evidence;
  }

  add(cell: Cell): void {
    this.#read(cell);
    this.#sums[0]! += this.#amounts[0] || 0;
    this.#sums[1]! += this.#amounts[1] || 0;
  }

  /** Whether a cell holds the sum of all records, or of those since the last subtotal. It may be so many half cents off. */
  equals(cell: Cell, halfCents = 1): boolean {
    this.#read(cell);
    return this.#amounts.some((amount, at) =>
      [this.#sums[at]!, this.#sums[at]! - this.#atSubtotal[at]!].some(
        (sum) => amount !== 0 && Math.abs(sum - amount) <= 0.0051 * halfCents + Math.abs(sum) * 1e-9,
      ),
    );
  }

  endGroup(): void {
    this.#atSubtotal.set(this.#sums);
  }

  #read(cell: Cell): void {
    const text = textOf(cell);
    const amounts = this.#amounts;
    if (typeof cell !== 'string' && cell.kind === 'number') amounts[0] = amounts[1] = Number(text);
    else if (this.#evidence) {
      const readings = this.#evidence.readings(text);
      amounts[0] = readings[0] ? Number(readings[0]) : NaN;
      amounts[1] = readings[1] === readings[0] ? amounts[0] : Number(readings[1]);
    } else amounts[0] = amounts[1] = text.charCodeAt(0) > 57 ? NaN : Number(text.replace(',', '.'));
  }
}
