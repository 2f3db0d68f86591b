// The baselines: each engine's own way to load a file of CSV into the table.
import { execFile, spawnSync } from 'node:child_process';
import { createReadStream, readFileSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { COLUMNS, TABLE } from './table.mjs';

const run = promisify(execFile);
const LIST = `${TABLE} (${COLUMNS.join(', ')})`;

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** `.import` fills every column, so this gives it a file that has the keys. The time includes starting the program. */
function sqlite(url, path) {
  const [, ...lines] = readFileSync(path, 'utf8').trimEnd().split('\n');
  writeFileSync(`${path}.keyed`, lines.map((line, at) => `${at + 1},${line}\n`).join(''));
  return timed(() => run('sqlite3', ['-bail', url, `.import --csv '${path}.keyed' ${TABLE}`]));
}

/** The time is the one that `psql` reports, which leaves out its start and its login. */
async function postgres(url, path) {
  const copy = `\\copy ${LIST} from '${path}' csv header`;
  const { stdout } = await run('psql', ['-X', '-c', '\\timing on', '-c', copy, url], {
    env: { ...process.env, LC_ALL: 'C' },
  });
  return Number(/^Time: ([\d.]+) ms/m.exec(stdout)[1]);
}

async function mysql(uri, path) {
  const { default: driver } = await import('mysql2/promise');
  const connection = await driver.createConnection({ uri });
  const sql = `load data local infile 'rows.csv' into table ${TABLE} fields terminated by ','
    optionally enclosed by '"' ignore 1 lines (${COLUMNS.join(', ')})`;
  return timed(() => connection.query({ sql, infileStreamFactory: () => createReadStream(path) })).finally(
    () => connection.end(),
  );
}

const PROGRAMS = { sqlite: 'sqlite3', postgres: 'psql' };

export const hasLoader = (engine) => !PROGRAMS[engine] || !spawnSync(PROGRAMS[engine], ['--version']).error;

/** Loads a file from `writeCsv` into the empty table, and gives the milliseconds that it took. */
export const load = (engine, url, path) => ({ sqlite, postgres, mysql })[engine](url, path);
