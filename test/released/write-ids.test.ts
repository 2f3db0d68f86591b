import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine, type EngineName, type TestDatabase } from '../support/engines.js';
import { releasesWith } from './support/recordings.js';
import { runJob } from './support/run-job.js';
import { openSite } from './support/site.js';
import { ENDPOINT, replay } from './support/wire.js';

const TABLE = 'rowbind_write_ids';
const hourOf = (milliseconds: number): number => Math.floor(milliseconds / 3_600_000);
const literal = (cell): string =>
  typeof cell === 'string' ? `'${cell.replaceAll("'", "''")}'` : String(cell);

const DEFINITIONS: Record<EngineName, string> = {
  sqlite: `select sql from sqlite_master where name = '${TABLE}'`,
  mysql: `show create table ${TABLE}`,
  postgres: `
    select 'create table ${TABLE} (' || string_agg(
      attname || ' ' || format_type(atttypid, atttypmod) || case when attnotnull then ' not null' else '' end,
      ', ' order by attnum
    ) || ', ' || (select pg_get_constraintdef(oid) from pg_constraint where conrelid = attrelid and contype = 'p') || ')'
    from pg_attribute where attrelid = '${TABLE}'::regclass and attnum > 0 group by attrelid`,
};

/** Statements that put the tables' rows back. */
async function dumpRows(db: TestDatabase, tables: string[]): Promise<string[]> {
  const statements = tables.toReversed().map((table) => `delete from ${table};`);
  for (const table of tables) {
    for (const row of await db.query(`select * from ${table} order by 1`)) {
      statements.push(
        `insert into ${table} (${Object.keys(row).join(', ')}) values (${Object.values(row).map(literal).join(', ')});`,
      );
    }
  }
  return statements;
}

/** The writes among the lines, each as its client would send it again. */
function asRepeats(lines: string[]): string[] {
  const exchanges = lines.join('\n').split(/(?<=^< .*)\n/m);
  return exchanges
    .filter((exchange) => exchange.includes('"op":"write"'))
    .flatMap((exchange) => exchange.replace('"op":"write"', '$&,"retry":true').split('\n'));
}

for (const release of releasesWith('wire-jobs.js')) {
  const { STORED_WRITES: job } = await release.import('wire-jobs.js');
  const recording = release.recording('write-ids.txt');

  forEachEngine(`the write ids that ${release.name} stored`, ({ name: engine }) => {
    it('still answer a repeat, which writes nothing', { timeout: 120_000 }, async (t) => {
      let first;
      const repeats = await recording.section(`repeats (${engine})`, async () => {
        first = await openSite(t, engine, job.schemas[engine], job.options);
        return asRepeats(await runJob(first, job));
      });
      const [date, ...dump] = await recording.section(`database (${engine})`, async () => {
        const [definition] = await first.db.query(DEFINITIONS[engine]);
        return [
          `-- ${new Date().toISOString()}`,
          `${String(Object.values(definition).at(-1)).replace(/\s+/g, ' ')};`,
          ...(await dumpRows(first.db, [...job.tables, TABLE])),
        ];
      });

      // Entries expire, so they are made a day old.
      const hours = hourOf(Date.now()) - hourOf(Date.parse(date.slice(3))) - 24;
      const aging = `update ${TABLE} set written_hour = written_hour + ${hours}`;
      const site = await openSite(
        t,
        engine,
        [`${job.schemas[engine]};`, ...dump, aging].join('\n'),
        job.options,
      );

      // A new write has to fit the old table, and its pruning has to spare the entries.
      const answer = await site.handle(new Request(ENDPOINT, job.newWrite));
      assert.equal(answer.status, 200, await answer.text());
      await site.restart();

      const before = await dumpRows(site.db, job.tables);
      await replay(site, repeats);
      assert.deepEqual(await dumpRows(site.db, job.tables), before);
    });
  });
}
