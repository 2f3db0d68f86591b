// A summary of stored rows, corrected for the changes that are not stored yet.
import Big from 'big.js';
import type { DataRecord } from '../../binding/data-record.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { UnsavedChange } from '../../binding/view-binding.js';
import { compareToBound } from '../../protocol/field-rules.js';
import type { Field } from '../../protocol/field.js';
import type { Figure, SummaryKind } from '../../protocol/messages.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, type Excerpt } from '../../protocol/wire.js';
import { valueIn } from '../../binding/derived/record-environment.js';
import { encode } from '../../protocol/encode.js';

type Known = Value | Excerpt | undefined;

/** The figures to ask the server for. An average cannot be corrected without its sum and its count. */
export const kindsFor = (kind: SummaryKind): SummaryKind[] =>
  kind === 'avg' ? [kind, 'sum', 'count'] : [kind];

const isNumber = (value: Known): boolean => /^-?\d+(\.\d+)?(e[+-]\d+)?$/.test(String(value));
const countOf = (values: readonly Known[]): number => values.filter((value) => value !== null).length;
const sumOf = (values: readonly Known[]): Big =>
  values.reduce((sum: Big, value) => sum.plus(String(value ?? 0)), Big(0));
const placesOf = (value: Known): number => /\.(\d+)$/.exec(String(value))?.[1]!.length ?? 0;

/** Whether a least or a greatest value may be another once `gone` has given way to `come`. */
function mayChange(
  field: Field,
  kind: 'min' | 'max',
  extreme: Value | undefined,
  gone: readonly Known[],
  come: readonly Known[],
): boolean {
  // Texts are in the order of the database's collation.
  if (!/integer|decimal|float|date|time|instant/.test(field.type) || extreme === undefined) return true;
  if (extreme === null) return countOf(come) > 0;
  const beyond = (value: Known): number =>
    compareToBound(field, value as NonNullable<Value>, String(extreme)) * (kind === 'max' ? 1 : -1);
  try {
    return (
      gone.some((value) => value !== null && !(beyond(value) < 0)) ||
      come.some((value) => value !== null && !(beyond(value) <= 0))
    );
  } catch {
    // SQLite lets a column hold what is not of its type.
    return true;
  }
}

/** `stored` has the figures of `kindsFor`. The result is `stale` where only a save can tell the true one. */
export function unsavedFigure(
  field: Field,
  kind: SummaryKind,
  stored: readonly Figure[],
  changes: readonly UnsavedChange[],
): { figure: Figure; stale: boolean } {
  const figure = stored[0]!;
  const valueOf = (record: DataRecord | undefined): Known => (record ? valueIn(record, field.name) : null);
  const differing = changes
    .map(({ before, after, doubtful }) => ({ gone: valueOf(before), come: valueOf(after), doubtful }))
    .filter(
      ({ gone, come }) =>
        come === undefined || !(sameValue(gone as Value, come as Value) || deepEqual(gone, come)),
    );
  if (!differing.length) return { figure, stale: false };
  const known = differing.filter(({ come, doubtful }) => come !== undefined && !doubtful);
  const stale = known.length < differing.length;
  const [gone, come] = [known.map((each) => each.gone), known.map((each) => each.come)];
  const [value, storedSum = value, storedCount = value] = stored.map((each) => decode(each, each.value));
  if (kind === 'min' || kind === 'max')
    return { figure, stale: stale || mayChange(field, kind, value, gone, come) };
  const count = (): number => Number(storedCount) - countOf(gone) + countOf(come);
  if (kind === 'count') return { figure: { ...figure, value: count() }, stale };
  if (![storedSum, ...gone, ...come].every((each) => each === null || isNumber(each)))
    return { figure, stale: true };
  if (storedSum === null && !countOf(come)) return { figure, stale };
  const sum = sumOf([storedSum, ...come]).minus(sumOf(gone));
  if (kind === 'avg' && !count()) return { figure: { ...figure, value: null }, stale };
  const result = kind === 'avg' ? sum.div(count()) : sum;
  if (field.type === 'float') return { figure: { type: 'float', value: encode(result.toNumber()) }, stale };
  // As the server does, an average gets two more places than its field has.
  const places = Math.max(field.scale ?? 0, ...[storedSum, ...come].map(placesOf)) + (kind === 'avg' ? 2 : 0);
  return { figure: { type: 'decimal', value: result.toFixed(places) }, stale };
}
