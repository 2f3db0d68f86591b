import { plainDecimal } from '../../../protocol/decimal-text.js';
import type { Field } from '../../../protocol/field.js';
import { booleanOf, bytesOf, choiceOf, loosely } from '../../../protocol/locale/sheet-text.js';
import { phrase } from '../../../protocol/phrase.js';
import { toValue } from '../../../protocol/to-value.js';
import type { Value } from '../../../protocol/value.js';
import type { TableOptions, TargetField } from '../file-table.js';
import { detached, excerpt, textOf, type Cell, type Sheet } from '../sheet.js';
import { cellText, lostDigits, storedDigits } from './cell-text.js';
import type { UsedColumn } from './conventions.js';
import type { Evidence } from './evidence.js';
import { dateCellReader, timeCellReader } from './temporal-cell.js';
import { Unreadable, type CellReader } from './unreadable.js';

/** What people type into a column of flags, beyond what spreadsheets write there. */
const YES = new Set('1 t y j x on ja oui si sí sì sim tak ano да はい 是 예 ✓ ✔ ☑'.split(' '));
const NO = new Set('0 f n off nein nee nej nei non não nie ne нет いいえ 否 아니요 ✗ ✘ ☐'.split(' '));
const SMALL_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
/** No engine holds as many digits, and millions of them are slow to convert. */
const MAX_INTEGER_LENGTH = 1000;
const MAX_REMEMBERED = 1000;

function numberCellReader(field: Field, evidence: Evidence, sheet: Sheet): CellReader {
  const { type } = field;

  let currency: string | undefined;

  function otherCurrency(text: string): Unreadable | undefined {
    const sign = /\p{Sc}/u.exec(text)?.[0];
    if (!sign || sign === (currency ??= sign)) return undefined;
    return new Unreadable(phrase('"{text}" is in another currency than the amounts above it.'), text);
  }

  /** A workbook may show fewer places than its cell holds. */
  function unlessTooPrecise(digits: string): string | Unreadable {
    const { scale = Infinity } = field;
    if (
      type !== 'decimal' ||
      sheet.isExport === 'yes' ||
      (/\.(\d*[1-9])/.exec(digits)?.[1]!.length ?? 0) <= Math.max(scale, 0)
    )
      return digits;
    return new Unreadable(
      phrase(
        'The cell holds {text}, which has more than {scale} decimal places. Round it in the spreadsheet.',
      ),
      digits,
      { scale },
    );
  }

  function digitsOf(cell: Cell): string | Unreadable | undefined {
    if (typeof cell === 'string' || cell.kind === 'verbatim') {
      return (
        (type !== 'float' && lostDigits(textOf(cell))) ||
        otherCurrency(textOf(cell)) ||
        evidence.read(textOf(cell))
      );
    }
    // A spreadsheet makes a date of 1.5 or 3-4, and the day's number is not what was meant.
    if (cell.kind !== 'number' || typeof cell.style === 'string') return undefined;
    if (type === 'float') return cell.text;
    return (type === 'integer' && lostDigits(cell)) || unlessTooPrecise(storedDigits(cell.text));
  }

  return (cell) => {
    if (type === 'integer' && typeof cell === 'string' && SMALL_INTEGER.test(cell)) return Number(cell);
    const digits = digitsOf(cell);
    if (digits === undefined)
      return new Unreadable(phrase('"{text}" is not a number.'), cellText(cell, sheet));
    if (typeof digits !== 'string') return digits;
    if (type !== 'integer') return toValue(field, digits);
    if (SMALL_INTEGER.test(digits)) return Number(digits);
    const whole = digits.length < MAX_INTEGER_LENGTH && plainDecimal(digits);
    if (whole && !/\.\d*[1-9]/.test(whole)) return toValue(field, whole);
    return new Unreadable(phrase('"{text}" is not a whole number.'), cellText(cell, sheet));
  };
}

/** For columns that repeat a few texts, each of which is slow to look up. */
function remembering(read: CellReader): CellReader {
  const known = new Map<string, Value | Unreadable>();
  return (cell) => {
    // What a number says depends on its format too.
    if (typeof cell !== 'string' && cell.kind === 'number') return read(cell);
    const text = textOf(cell);
    let value = known.get(text);
    if (value === undefined) {
      value = read(cell);
      if (known.size < MAX_REMEMBERED && text.length < 100 && !(value instanceof Unreadable))
        known.set(detached(text), value);
    }
    return value;
  };
}

function flagReader(target: TargetField, sheet: Sheet): CellReader {
  const { spec } = target;
  return (cell) => {
    const text = cellText(cell, sheet);
    const word = loosely(text.normalize('NFKC'));
    const flag = booleanOf(text, target) ?? (YES.has(word) || (NO.has(word) ? false : undefined));
    if (flag !== undefined) return spec.type === 'boolean' ? flag : Number(flag);
    if (/^-?\d+$/.test(word) && (spec.holdsNumbers || spec.type === 'integer')) return toValue(spec, word);
    return new Unreadable(phrase('"{text}" is neither true nor false.'), text);
  };
}

/** A label comes first, as an export writes those. Then a value, in any of the spellings that `readValue` takes. */
function choiceReader(
  field: Field,
  pairs: NonNullable<TargetField['choices']>,
  readValue: CellReader,
  sheet: Sheet,
): CellReader {
  const labelled = pairs.map(([value, label]) => ({ value, label }));
  const bare = pairs.map(([value]) => ({ value, label: value }));
  const choices = excerpt(pairs.map(([, label]) => label).join(', '), 300);
  return (cell) => {
    const text = cellText(cell, sheet);
    const exact = labelled.some(({ label }) => label === text)
      ? undefined
      : bare.find(({ value }) => value === text);
    const choice = exact ?? choiceOf(field, labelled, text) ?? choiceOf(field, bare, text);
    if (choice) return choice.value || field.choices?.includes('') ? toValue(field, choice.value) : null;
    // A record may hold a value that the page has no label for, and its export must come back.
    const value = field.choices ? undefined : readValue(cell);
    if (value !== undefined && !(value instanceof Unreadable)) {
      const isListed = pairs.some(
        ([each]) => each === String(value) || (each !== '' && Number(each) === Number(value)),
      );
      if (isListed || sheet.isExport === 'yes') return value;
    }
    return new Unreadable(phrase('"{text}" is not one of: {choices}.'), text, { choices });
  };
}

function typedReader({ target, evidence }: UsedColumn, sheet: Sheet, options: TableOptions): CellReader {
  const { spec, isLookup, format = spec.format } = target;
  const readText = (cell: Cell): string | Unreadable => lostDigits(cell) ?? cellText(cell, sheet);
  if (isLookup) return readText;
  if (spec.type === 'boolean' || (spec.type === 'integer' && format === 'checkbox'))
    return remembering(flagReader(target, sheet));
  if (evidence?.option === 'decimal') return numberCellReader(spec, evidence, sheet);
  if (evidence) return dateCellReader(spec, evidence, sheet, options);
  if (spec.type === 'time') return timeCellReader(sheet, options);
  if (spec.type === 'binary') return (cell) => bytesOf(spec, textOf(cell));
  if (spec.type !== 'json') return readText;
  return (cell) => {
    const text = cellText(cell, sheet);
    // A spreadsheet makes its own booleans of JSON's.
    return toValue(spec, /^(TRUE|FALSE)$/.test(text) ? text.toLowerCase() : text);
  };
}

/** Makes the function that reads the cells of a column as values of its field. */
export function cellReader(column: UsedColumn, sheet: Sheet, options: TableOptions): CellReader {
  const { spec, isLookup, choices } = column.target;
  const members = spec.choices?.map((value) => [value, value] as const) ?? [];
  const pairs = [
    ...(choices ?? []),
    ...members.filter(([value]) => !choices?.some(([each]) => each === value)),
  ];
  const typed = typedReader(column, sheet, options);
  const read = pairs.length && !isLookup ? remembering(choiceReader(spec, pairs, typed, sheet)) : typed;
  const holdsText = /^(text|other|enum)$/.test(spec.type);
  const empty = holdsText && !isLookup && (spec.choices?.includes('') ?? true) ? '' : null;

  return (cell) => {
    if (typeof cell === 'string') return read(cell);
    const { kind, text } = cell;
    if (kind === 'error') return new Unreadable(phrase('The cell holds the error {text}.'), text);
    if (kind === 'uncalculated') {
      return new Unreadable(
        phrase(
          'The cell has a formula without a result. Open the workbook in a spreadsheet, and save it again.',
        ),
        text,
      );
    }
    if (kind !== 'verbatim') return read(cell);
    if (!text) return empty;
    if (holdsText || isLookup || pairs.length || spec.type === 'json') return read(cell);
    return text.trim() ? read(text.trim()) : null;
  };
}
