// Defaults as the servers report them. Most of this is for Oracle's MySQL: MariaDB gives plain SQL, and has RETURNING.
import { sql } from 'kysely';
import { readableDefault, type Column } from '../catalogue.js';
import { exactNumber } from './mysql-types.js';

const STRING = /(?:_\w+)?'((?:[^'\\]|\\.)*)'/gs;
const ESCAPES: Readonly<Record<string, string>> = { 0: '\0', n: '\n', r: '\r', Z: '\x1a' };

const unescaped = (text: string): string =>
  text.replace(/\\(.)/gs, (_, mark: string) => ESCAPES[mark] ?? mark);
const isExpression = (extra: string): boolean => /DEFAULT_GENERATED/i.test(extra);

/** The catalogue escapes an expression as if it were a string, and makes a character of each of its bytes. */
function fromUtf8(reported: string): string | undefined {
  try {
    const bytes = Uint8Array.from(unescaped(reported), (character) => character.charCodeAt(0));
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The SQL of a default or a check. */
export function storedExpression(reported: string): string {
  return (/^[\0-\xff]*$/.test(reported) ? fromUtf8(reported) : undefined) ?? unescaped(reported);
}

/** Formats MySQL's default for display. A literal is reported as bare text, but for TEXT or JSON as an expression. */
export function mysqlDefault(reported: string | null, extra: string): string | undefined {
  if (reported === null || !isExpression(extra)) return reported ?? undefined;
  const expression = storedExpression(reported);
  const [first] = expression.matchAll(STRING);
  return first?.[0] === expression ? unescaped(first[1]!) : expression;
}

/** Formats MariaDB's default for display. A string has backslash escapes, and its quotes are escaped or doubled. */
export function mariadbDefault(reported: string | null): string | undefined {
  const text = /^'((?:[^'\\]|\\.|'')*)'$/s.exec(reported ?? '')?.[1];
  return text === undefined
    ? readableDefault(reported)
    : unescaped(text.replace(/\\.|''/gs, (pair) => `\\${pair[1]}`));
}

interface ReportedColumn {
  readonly table: string;
  readonly name: string;
  readonly declared: string;
  readonly reported: string | null;
  readonly extra: string;
  readonly isView: boolean;
}

/** How to learn the value that a key's column gets when an INSERT leaves it out. */
export function generatedKey({
  table,
  name,
  declared,
  reported,
  extra,
  isView,
}: ReportedColumn): Column['generated'] {
  // The catalogue truncates bytes at a zero and replaces emoji with `?`, so the default is read through a row.
  const literal = sql`(select default(${sql.id(name)}) from ${sql.id(table)} limit 1)`;
  // A view has a default of 0 in place of AUTO_INCREMENT.
  if (/auto_increment/i.test(extra) || (isView && reported === '0')) {
    // Unlike `last_insert_id()`, the INSERT's own answer is right when a trigger has set the number.
    const sign = / unsigned/.test(declared) ? BigInt.asUintN : BigInt.asIntN;
    return { when: 'after', value: literal, fromInsertId: (id) => exactNumber(String(sign(64, id))) };
  }
  if (reported === null) return undefined;
  if (!isExpression(extra)) return { when: 'after', value: literal };
  // The expression is worked out first and then written like any value, unless it needs the row's other columns.
  const expression = storedExpression(reported);
  if (expression.replace(STRING, '').includes('`')) return undefined;
  // A string in another encoding cannot be sent as it was stored.
  if (fromUtf8(reported) === undefined) return undefined;
  return { when: 'before', value: sql`(${sql.raw(expression)})` };
}
