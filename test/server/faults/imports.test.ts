import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { bundled } from '../../support/programs.js';
import { manyLines, upload } from '../importing/upload.js';
import { serve } from '../site.js';

const PROGRAM = bundled('test/server/faults/endpoint-process.ts');
const FILE = manyLines('words', 3500, (n) => `note ${n}.`);

forEachEngine('an endpoint that is killed during an import', (engine) => {
  for (const [moment, fatal, rows] of [
    ['half way', 'note 2500\\.', 0],
    ['just after the commit', '^commit', 3500],
  ]) {
    it(`leaves all of it or none, and the next one knows which (${moment})`, async (t) => {
      const db = await engine.createDatabase(`create table note (id ${engine.types.key}, words varchar(20))`);
      const next = await serve(t, db, { writeIds: true, authenticate: undefined });
      const child = fork(PROGRAM, [JSON.stringify({ url: db.url, writeIds: true, fatal })], { execArgv: [] });
      t.after(() => child.kill('SIGKILL'));
      const [port] = await once(child, 'message');
      await assert.rejects(
        upload({ endpoint: fetch }, 'note', FILE, { id: 'a', url: `http://127.0.0.1:${port}/` }),
      );

      const answer = await next.ask('import', { id: 'a', retry: true, source: 'note', size: FILE.length });
      assert.deepEqual([answer.withdrawn, answer.inserted], rows ? [undefined, rows] : [true, undefined]);
      assert.equal((await next.ask('count', { source: 'note' })).count, rows);
    });
  }
});
