import { PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler, sql } from 'kysely';
import type { Sql } from '../../sql/fragments.js';
import type { Dialect, Search } from '../dialect.js';
import { COMMON_CLAUSES } from '../common-clauses.js';
import { accentPattern, foldCase, ignoresAccents, letterCases, likePattern } from '../text-search.js';
import { readCatalogue } from './postgres-catalogue.js';
import { changeDetection } from './postgres-changes.js';
import { clustering } from './postgres-clustering.js';
import { expressions } from './postgres-expressions.js';
import { classifyError } from './postgres-faults.js';
import { findColumns, toColumns } from './postgres-result-columns.js';
import { sets } from './postgres-sets.js';
import { resumeSession, switchRole } from './postgres-settings.js';
import type { Column, Table } from '../catalogue.js';

function contains(text: Sql, search: Search): Sql {
  if (ignoresAccents(search)) return sql`${text} ~ ${accentPattern(search)}`;
  if (search.caseSensitive) return sql`${text} like ${likePattern(search)} escape '!'`;
  // Beyond ASCII, what ILIKE knows of letter case depends on the locale of the database.
  if (/^[ -~]*$/.test(search.text)) return sql`${text} ilike ${likePattern(search)} escape '!'`;
  const classes = [...search.text].map((character) => {
    const cases = letterCases(character);
    return cases.length > 1 ? `[${cases.join('')}]` : character.replace(/[\\^$.|?*+()[\]{}]/, '\\$&');
  });
  return sql`${text} ~ ${`${search.atStart ? '^' : ''}${classes.join('')}`}`;
}

/** The text has the collation "C", in which only ASCII has cases, so the other letters are mapped by name. */
function inIgnoringCase(text: Sql, texts: readonly string[]): Sql {
  // PostgreSQL allows no NUL, in stored text or in a statement.
  const folded = texts.map((each) => foldCase(each.replaceAll('\0', '')));
  const letters = [...new Set(texts.join('').match(/[^\0-~]/gu))];
  const from = [...new Set(letters.flatMap(letterCases))]
    .filter((letter) => foldCase(letter) !== letter)
    .join('');
  const upper = from ? sql`upper(translate(${text}, ${from}, ${foldCase(from)}))` : sql`upper(${text})`;
  return sql`${upper} in (${sql.join(folded)})`;
}

/** Default privileges may have granted rights to any role, as a host does for those of its public API. */
const makePrivate = (table: string): Sql => sql`do $$ declare other text; begin
  for other in select distinct case a.grantee when 0 then 'public' else a.grantee::regrole::text end
    from pg_class c, aclexplode(c.relacl) a where c.oid = ${sql.lit(table)}::regclass and a.grantee <> c.relowner
  loop execute 'revoke all on ' || ${sql.lit(table)}::regclass || ' from ' || other; end loop; end $$`;

/** A sequence that is unused has no last value, so its next is asked too. Without the rights to it, it stays as it is. */
const advanceCounter = ({ id }: Table, { name }: Column, given: string): Sql => sql`select case
    when not (has_sequence_privilege(seqrelid, 'UPDATE') and has_sequence_privilege(seqrelid, 'USAGE')) then null
    when pg_sequence_last_value(seqrelid) >= given then null
    when nextval(seqrelid) < given then setval(seqrelid, given) end
  from pg_sequence, cast(${given} as bigint) as given
  where seqrelid = pg_get_serial_sequence(pg_typeof(null::${id})::text, ${name})::regclass and seqincrement > 0 and given < seqmax`;

export const postgresDialect: Dialect = {
  ...COMMON_CLAUSES,
  kysely: {
    createAdapter: () => new PostgresAdapter(),
    createQueryCompiler: () => new PostgresQueryCompiler(),
    createIntrospector: (database) => new PostgresIntrospector(database),
  },
  syntax: { lowerCaseNames: true, escapeStrings: true, dollarQuotes: true, nestedComments: true },
  clustering,
  nullsFirst: false,
  mergesRanges: false,
  begin: sql`begin isolation level read committed`,
  forUpdate: sql` for update`,
  forShare: sql` for share`,
  defaultValues: sql`default values`,
  rowCounter: sql`row_number() over ()`,
  longText: sql`text`,
  serialKey: sql`bigint generated always as identity primary key`,
  switchRole,
  makePrivate,
  advanceCounter,
  resumeSession,
  findColumns,
  toColumns,
  expressions,
  sets,
  changeDetection,
  readCatalogue,
  classifyError,
  parameter: (value) => sql`${typeof value === 'bigint' ? String(value) : value}`,
  contains,
  inIgnoringCase,
};
