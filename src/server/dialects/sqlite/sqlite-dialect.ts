import { accessSync, statSync } from 'node:fs';
import { access, constants } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sql, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import type { Value } from '../../../protocol/value.js';
import type { Sql } from '../../sql/fragments.js';
import type { Clustering } from '../clustering.js';
import { queryRow } from '../connection.js';
import type { Dialect, Search } from '../dialect.js';
import { isWithin, refuseNumber } from '../numbers.js';
import { accentPattern, ignoresAccents, letterCases, likePattern } from '../text-search.js';
import { readCatalogue } from './sqlite-catalogue.js';
import { changeDetection } from './sqlite-changes.js';
import { SqliteConnection } from './sqlite-connection.js';
import { expressions } from './sqlite-expressions.js';
import { classifyError } from './sqlite-faults.js';
import { SQLITE_SYNTAX } from './sqlite-syntax.js';

function checkFile(path: string): void {
  let isFolder: boolean;
  try {
    isFolder = statSync(path).isDirectory();
    accessSync(path, constants.R_OK);
  } catch (cause) {
    const missing = /^(ENOENT|ENOTDIR)$/.test((cause as NodeJS.ErrnoException).code ?? '');
    throw new Error(
      missing ? `The database file ${path} does not exist.` : `The database file ${path} cannot be read.`,
      { cause },
    );
  }
  if (isFolder) throw new Error(`${path} is a folder, not a database file.`);
}

function findDriver(): string {
  try {
    return createRequire(import.meta.url).resolve('better-sqlite3');
  } catch (cause) {
    throw new Error('SQLite needs the package better-sqlite3. Run: npm install better-sqlite3', { cause });
  }
}

function contains(text: Sql, search: Search): Sql {
  const { text: needle, atStart, caseSensitive } = search;
  if (ignoresAccents(search)) return sql`rowbind_matches(${text}, ${accentPattern(search)})`;
  // Patterns end at a NUL, and would then match too much.
  if (caseSensitive || needle.includes('\0')) {
    return sql`instr(${text}, ${needle}) ${atStart ? sql`= 1` : sql`> 0`}`;
  }
  // LIKE is the quicker, but knows the cases of ASCII letters only.
  if (/^[ -~]*$/.test(needle)) return sql`${text} like ${likePattern(search)} escape '!'`;
  const classes = [...needle].map((character) => {
    const cases = letterCases(character);
    return cases.length > 1 || '*?['.includes(character) ? `[${cases.join('')}]` : character;
  });
  return sql`${text} glob ${`${atStart ? '' : '*'}${classes.join('')}*`}`;
}

function inIgnoringCase(text: Sql, texts: readonly string[]): Sql {
  // SQLite's own function is the quicker, but knows the cases of ASCII letters only.
  const upper = texts.every((each) => /^[ -~]*$/.test(each))
    ? sql`upper(${text})`
    : sql`rowbind_upper(${text})`;
  return sql`${upper} in (${sql.join(texts.map((each) => each.toUpperCase()))})`;
}

function parameter(value: Value): Sql {
  return typeof value === 'bigint' && !isWithin(String(value)) ? refuseNumber(value) : sql`${value}`;
}

const clusteringOf = (path: string): Clustering => ({
  async status(connection) {
    // Reading the file itself would wait for a writer's lock.
    await Promise.all([queryRow(connection, 'select 1'), access(path, constants.R_OK)]);
    const writable = await access(path, constants.W_OK).then(
      () => true,
      () => false,
    );
    return { role: 'primary', writable };
  },
});

export function sqliteDialect(location: string): Dialect {
  // This looks like a server's URL without its scheme. It holds a password, so it must not be quoted as a path.
  if (/^[^/\\]*:[^/\\]*@/.test(location)) {
    throw new Error('The URL of a database server begins with postgres:// or mysql://.');
  }
  const path = location.startsWith('file://') ? fileURLToPath(location) : resolve(location);
  checkFile(path);
  const driver = findDriver();
  return {
    kysely: {
      createAdapter: () => new SqliteAdapter(),
      createQueryCompiler: () => new SqliteQueryCompiler(),
      createIntrospector: (database) => new SqliteIntrospector(database),
    },
    syntax: SQLITE_SYNTAX,
    address: path,
    // A process takes long to start, and a source that opens asks for its rows and their count at once.
    connections: { read: 4, write: 1, writeLimit: 1, spare: 2 },
    clustering: clusteringOf(path),
    nullsFirst: true,
    mergesRanges: false,
    // This locks the whole file, so no row needs a lock of its own.
    begin: sql`begin immediate`,
    forUpdate: sql``,
    defaultValues: sql`default values`,
    rowCounter: sql`row_number() over ()`,
    longText: sql`text`,
    open: (purpose) => SqliteConnection.open({ driver, path, queryOnly: purpose === 'read' }),
    expressions,
    changeDetection,
    readCatalogue,
    classifyError,
    parameter,
    contains,
    inIgnoringCase,
  };
}
