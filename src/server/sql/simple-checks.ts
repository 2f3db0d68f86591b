import { parseExpression } from '../../protocol/expressions/parse-expression.js';
import type { Syntax } from '../../protocol/expressions/syntax.js';
import { quoteName } from '../../protocol/expressions/token-reader.js';
import type { Field } from '../../protocol/field.js';
import { toValue } from '../../protocol/to-value.js';
import { sqlTokens, type SqlSyntax } from './sql-tokens.js';

type Allowed = NonNullable<Field['allowed']>;

const CAST = /:: (character +varying|double +precision|\w+ +without +time +zone|\w+) (\[\])?/g;
/** PostgreSQL keeps `IN (…)` as a comparison with an array, which has a second pair of parentheses if it is cast. */
const ARRAY = /= ANY (?:\(\( ARRAY \[([^\]]*)\]\)\)|\( ARRAY \[([^\]]*)\]\))/g;
/** MySQL keeps -1 as `-(1)`. */
const NEGATIVE = /-\(\s*([\d. ]+?)\s*\)/g;

/** Reads a condition of the catalogue as an expression, less the casts that engines add. `undefined` if it is none. */
function parseCheck(condition: string, syntax: SqlSyntax): Syntax | undefined {
  const quoted: string[] = [];
  try {
    const spelt = sqlTokens(condition, syntax).map(({ kind, text }, at, tokens) => {
      const literal = syntax.backslashEscapes ? text.replaceAll("\\'", "'") : text;
      // A text with any other escape in it would have to be read as its engine does.
      if (kind === 'string' && literal.includes('\\')) return '?';
      if (kind === 'string') return ` #${quoted.push(`'${literal.replaceAll("'", "''")}'`) - 1} `;
      if (kind === 'name') return ` #${quoted.push(quoteName(text)) - 1} `;
      // MySQL puts the character set before a text.
      if (kind === 'word')
        return text.startsWith('_') && tokens[at + 1]?.kind === 'string' ? '' : ` ${text} `;
      return text;
    });
    const plain = spelt.join('').replace(CAST, '').replace(ARRAY, ' IN ($1$2)').replace(NEGATIVE, '-$1');
    return parseExpression(plain.replace(/#(\d+)/g, (_, at: string) => quoted[Number(at)]!));
  } catch {
    return undefined;
  }
}

/** What a part of a check says of one field. */
function allowedBy(test: Syntax, column: string, field: Field): Allowed {
  if (test.kind === 'and')
    return Object.assign({}, ...test.args.map((each) => allowedBy(each, column, field))) as Allowed;
  const [subject, ...rest] = 'args' in test ? test.args : [];
  if (subject?.kind !== 'name' || subject.name.toLowerCase() !== column.toLowerCase()) return {};
  const literals = rest.map((each) =>
    each.kind === 'number' ? each.digits : each.kind === 'text' ? each.text : undefined,
  );
  let values: string[];
  try {
    values = literals.map((text) => String(toValue(field, text)));
  } catch {
    return {};
  }
  if (test.kind === 'in') return /^(text|integer)$/.test(field.type) ? { choices: values } : {};
  if (!/^(integer|decimal|float|date)$/.test(field.type)) return {};
  if (test.kind === 'between') return { min: values[0], max: values[1] };
  if (test.kind !== 'compare') return {};
  const { comparison } = test;
  if (comparison === 'ge') return { min: values[0] };
  if (comparison === 'le') return { max: values[0] };
  // Only a whole number has a next one.
  if (field.type !== 'integer') return {};
  if (comparison === 'gt') return { min: String(BigInt(values[0]!) + 1n) };
  return comparison === 'lt' ? { max: String(BigInt(values[0]!) - 1n) } : {};
}

/** Reads a table's CHECK constraints. The result gives the list or the range that they allow in a column, if they are that simple. */
export function readChecks(
  conditions: readonly string[],
  syntax: SqlSyntax,
): (column: string, field: Field) => Allowed | undefined {
  const args = conditions.flatMap((condition) => parseCheck(condition, syntax) ?? []);
  return (column, field) => {
    const allowed = allowedBy({ kind: 'and', args, start: 0 }, column, field);
    return Object.keys(allowed).length > 0 ? allowed : undefined;
  };
}
