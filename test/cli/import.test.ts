import assert from 'node:assert/strict';
import { join } from 'node:path';
import { it } from 'node:test';
import { forAnyEngine } from '../support/engines.js';
import { folderWith, runCli } from './run-cli.js';

forAnyEngine('rowbind import', (engine) => {
  async function start(t, files) {
    const db =
      await engine.createDatabase(`create table part (id ${engine.types.key}, sku varchar(8) not null, price decimal(8, 2), made date, team integer);
      insert into part (sku, price, team) values ('A1', 1, 1)`);
    const folder = folderWith(t, files);
    return {
      folder,
      run: (file, ...args) => runCli(t, ['import', db.url, 'part', join(folder, file), ...args]).ended,
      stored: async (names) =>
        (await db.query(`select ${names} from part order by id`)).map((row) => Object.values(row).join()),
    };
  }

  it('says what it would do and what it did, and names what it left out', async (t) => {
    const { run, stored } = await start(t, {
      'parts.csv': 'Price list\n\nSKU;Preis;Colour\nA1;2,25;red\nB2;1.234,75;blue\n',
    });
    const args = ['parts.csv', '--match', 'sku', '--column', 'Preis=price'];
    assert.equal(
      (await run(...args, '--dry-run')).stdout,
      'Dry run: 1 inserted, 1 updated, 0 unchanged. Nothing was written.\n',
    );
    assert.deepEqual(await run(...args), {
      code: 0,
      stdout: '1 inserted, 1 updated, 0 unchanged.\n',
      stderr:
        'Column "Colour" matches no field, and is not imported.\nRow 1 is not a record, and is not imported: Price list\n',
    });
    assert.deepEqual(await stored('sku, price'), ['A1,2.25', 'B2,1234.75']);
  });

  it('refuses an ambiguous date by name, and reads it once it is told how', async (t) => {
    const { run, stored } = await start(t, { 'parts.csv': 'sku,made\nB2,03/04/2031\n' });
    const { code, stderr } = await run('parts.csv');
    assert.equal(code, 1);
    assert.match(
      stderr,
      /^Row 2, column "made": .*03\/04\/2031.*\nAdd --date-order day-first or --date-order month-first\nrowbind: Nothing was imported.\n$/,
    );
    assert.equal((await run('parts.csv', '--locale', 'en-GB')).code, 0);
    assert.deepEqual(await stored("case when made = '2031-04-03' then 1 else 0 end"), ['0', '1']);
  });

  it("skips rows only when told to, and prints none of a file's control codes", async (t) => {
    const { run, stored } = await start(t, { 'parts.csv': 'sku,price,\x1b[2J\nB2,cheap,1\nC3,3,1\n' });
    const refused = await run('parts.csv');
    assert.deepEqual([refused.code, refused.stdout, refused.stderr.includes('\x1b')], [1, '', false]);
    assert.equal(
      (await run('parts.csv', '--skip-invalid')).stdout,
      '1 inserted, 0 updated, 0 unchanged, 1 skipped.\n',
    );
    assert.deepEqual(await stored('sku'), ['A1', 'C3']);
  });

  it("keeps to a config's rules, as the user that it is given", async (t) => {
    const { run, stored, folder } = await start(t, {
      'parts.csv': 'sku\nB2\n',
      'config.mjs':
        "export default { authenticate: () => null, sources: { part: { table: 'part', write: true, scope: ({ team }) => ({ team }) } } };",
    });
    const args = ['parts.csv', '--config', join(folder, 'config.mjs')];
    assert.match((await run(...args)).stderr, /say who imports/);
    assert.equal((await run(...args, '--user', '{"team": 7}')).code, 0);
    assert.deepEqual(await stored('team'), ['1', '7']);
  });

  it('names a mistake in its arguments', async (t) => {
    const { run } = await start(t, {});
    assert.match((await run('none.csv')).stderr, /^rowbind: The file .*none.csv does not exist.\n$/);
    assert.equal(
      (await run('none.csv', '--port', '1')).stderr,
      'rowbind: rowbind import has no option --port.\n',
    );
    assert.match(
      (await run('none.csv', '--date-order', 'dmy')).stderr,
      /needs "day-first" or "month-first", not "dmy"/,
    );
  });
});
