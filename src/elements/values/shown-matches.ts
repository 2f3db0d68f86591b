// Finds values by the text that shows them, which the database does not have.
import Big from 'big.js';
import type { Filter } from '../../protocol/filter.js';
import { nextDay } from '../../protocol/time-zone.js';
import { toValue } from '../../protocol/to-value.js';
import type { FieldDescription } from './field-description.js';
import { shownPlaces } from './number-format.js';
import { amountReader } from '../../protocol/locale/amount-reader.js';
import { isFlag, isNumeric, shownHalf } from './value-format.js';
import { attempt } from '../shared/attempt.js';

/** The numbers whose text begins with the digits that were typed: `1,007.6` finds 1007.64. */
function numbersShowing({ field, options }: FieldDescription, text: string): Filter | undefined {
  const isPercent = field.format === 'percent';
  const digits = amountReader(
    isPercent ? { ...field, format: 'number' } : field,
    options.locale,
  )(isPercent ? text.replace(/[%٪]/, '') : text);
  const places = shownPlaces(field);
  if (!digits || !/^-?\d+(\.\d+)?$/.test(digits) || (digits === text && places === undefined && !isPercent))
    return undefined;
  const typedPlaces = digits.split('.')[1]?.length ?? 0;
  const rounding = places === undefined || typedPlaces > places ? 0 : `5e-${places + 1}`;
  const near = Big(digits).abs().minus(rounding);
  const [from, to] = [near, near.plus(`1e-${typedPlaces}`)].map((end) => {
    const value = end.times(isPercent ? '0.01' : 1);
    return (field.type === 'integer' ? value.round(0, value.lt(0) ? Big.roundDown : Big.roundUp) : value)
      .times(digits.startsWith('-') ? -1 : 1)
      .toFixed();
  });
  const [reaches, stays] = digits.startsWith('-') ? (['le', 'gt'] as const) : (['ge', 'lt'] as const);
  return {
    and: [
      { field: field.name, op: reaches, value: toValue(field, from) },
      { field: field.name, op: stays, value: toValue(field, to) },
    ],
  };
}

function momentsShowing(description: FieldDescription, text: string): Filter | undefined {
  const { name: field, type } = description.field;
  // No condition asks for a time of any day.
  if (shownHalf(description.field) === 'time') return undefined;
  if (type === 'datetime' || type === 'instant') {
    const day = attempt(() => description.unlabelled('date').parse(text) as string);
    if (day)
      return {
        and: [
          { field, op: 'ge', value: day },
          { field, op: 'lt', value: nextDay(day) },
        ],
      };
  }
  return { field, op: 'eq', value: description.unlabelled().parse(text) };
}

/** The condition for the values that show a text. `undefined` if none do, or the database's own text would find them. */
export function valuesShowing(description: FieldDescription, text: string): Filter | undefined {
  const { field, choices, lookup } = description;
  if (lookup || !text.trim()) return undefined;
  const codes = choices.length ? choices.map(({ value }) => value) : isFlag(field) ? ['1', '0'] : undefined;
  if (codes) {
    const values = codes.flatMap((code) => attempt(() => [toValue(field, code)]) ?? []);
    const found = values.filter((value) =>
      description.format(value).toLowerCase().includes(text.toLowerCase()),
    );
    return found.length ? { field: field.name, op: 'in', value: found } : undefined;
  }
  if (isNumeric(field.type)) return attempt(() => numbersShowing(description, text));
  return /date|time|instant/.test(field.type) ? attempt(() => momentsShowing(description, text)) : undefined;
}
