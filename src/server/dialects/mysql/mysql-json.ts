import { sql } from 'kysely';
import { fieldError } from '../../../protocol/data-error.js';
import type { Field } from '../../../protocol/field.js';
import type { Sql } from '../../sql/fragments.js';
import type { Cell, ListForm } from '../column-type.js';
import { isWithin } from '../numbers.js';
import { refuseRepeatedKeys, refuseRoundedNumbers } from '../parsed-json.js';
import { asChar, MysqlText } from './mysql-strings.js';

export const jsonText = (column: Sql): Sql => sql`(${asChar(column)} collate utf8mb4_bin)`;

const MAX_DEPTH = 100;
const INTEGERS = [-(2n ** 63n), 2n ** 64n - 1n] as const;

/** A string with the colon that makes it a key, a number, or a mark of structure. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|(-?\d[\d.eE+-]*)|[{}[\],]/g;

/** The strings, numbers and opening brackets of a document, each with the keys and places that lead to it. */
function* tokensOf(json: string): Generator<[token: string, steps: readonly (string | number)[]]> {
  const steps: (string | number)[] = [];
  for (const [token, string, colon] of json.matchAll(TOKEN)) {
    const last = steps.at(-1);
    if (token === '}' || token === ']') steps.pop();
    else if (token === ',') {
      if (typeof last === 'number') steps[steps.length - 1] = last + 1;
    } else {
      yield [string ?? token, steps];
      if (colon) steps[steps.length - 1] = string!;
      else if (token === '{' || token === '[') steps.push(token === '[' ? 0 : '');
    }
  }
}

/** The parser multiplies a float's digits by a power of ten, which is right only if a float holds both exactly. */
function mayBeMisread(token: string): boolean {
  const [, whole, fraction = '', exponent = '0'] = /^-?(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(token) ?? [];
  if (whole === undefined || isWithin(token, INTEGERS)) return token === '-0';
  return !Number.isSafeInteger(Number(whole + fraction)) || Math.abs(Number(exponent) - fraction.length) > 22;
}

const pathOf = (steps: readonly (string | number)[]): string =>
  `$${steps.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('')}`;

/** MySQL's JSON, which is stored as a parsed document. It sorts and compares as the text that MySQL makes of it. */
export class MysqlParsedJson extends MysqlText {
  constructor() {
    super({ type: 'json' }, { asText: jsonText });
  }

  /** The floats whose last digit the parser might change are put in afterwards, as numbers. */
  override bind(cell: Cell): Sql {
    const floats: Sql[] = [];
    for (const [token, steps] of tokensOf(String(cell))) {
      if (mayBeMisread(token)) floats.push(sql`${pathOf(steps)}, cast(${token} as double)`);
    }
    return floats.length === 0 ? sql`${cell}` : sql`json_replace(${cell}, ${sql.join(floats)})`;
  }

  /** Without `concat`, MySQL may take a parameter for a JSON string, and not for a document. */
  override listForm(): ListForm {
    const toParameter = (cell: Cell): unknown => {
      for (const [token] of tokensOf(String(cell))) if (mayBeMisread(token)) return undefined;
      return cell;
    };
    return { before: 'concat(', after: ')', isComparable: false, toParameter };
  }

  override toCell(field: Field, value: string): Cell {
    refuseRepeatedKeys(field, value);
    refuseRoundedNumbers(field, value);
    // The engine refuses these too, but does not say in which column.
    for (const [token, steps] of tokensOf(value)) {
      const isTooDeep = steps.length >= MAX_DEPTH && (token === '{' || token === '[');
      const isHalfCharacter = token.includes('\\u') && /\p{Surrogate}/u.test(JSON.parse(token) as string);
      if (isTooDeep || isHalfCharacter) throw fieldError(field, '{field} cannot hold this value.');
    }
    return value;
  }
}
