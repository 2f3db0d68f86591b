import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { after, before, describe, it, type TestContext } from 'node:test';
import { launchBrowser, openPage } from '../../support/browser/page.js';
import { openSession } from '../../support/databases/session.js';
import { scratchFolder } from '../../support/scratch-folder.js';
import { userOf } from '../support/browser.js';
import { PACKAGE, releasesWith } from '../support/recordings.js';

const { bin } = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'));
const ROWBIND = join(PACKAGE, bin.rowbind);

const scratch = scratchFolder('released').path;
let projects = 0;

/** A copy of a release's programs, with the package under test as its dependency. */
function newProject(app: string): string {
  const project = join(scratch, String(projects++));
  cpSync(app, project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(PACKAGE, join(project, 'node_modules', 'rowbind'), 'junction');
  return project;
}

/** Runs a program with plain Node, until it or the test ends. */
function launch(t: TestContext, cwd: string, args: string[]) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, NODE_OPTIONS: '' } });
  const output = { stdout: '', stderr: '' };
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const url = new Promise<string>((resolve) => {
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].on('data', (chunk) => {
        const printed = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec((output[name] += chunk));
        if (printed) resolve(`${printed[0]}/`);
      });
    }
  });
  const stop = async (): Promise<number> => (child.kill(), (await ended).code);
  t.after(stop);
  return {
    ended,
    serving: async () => ({
      url: await Promise.race([url, ended.then(({ stderr }) => assert.fail(stderr))]),
      stop,
      printed: () => output.stdout.split('\n'),
      complained: () => output.stderr.split('\n'),
    }),
  };
}

/** Unlike `fetch`, this can send any `Host`. */
async function getFile(url: string, headers = {}) {
  const [response] = (await once(get(url, { headers, agent: false }), 'response')) as [IncomingMessage];
  return {
    status: response.statusCode,
    type: response.headers['content-type']?.split(';')[0],
    body: await text(response),
  };
}

for (const release of releasesWith('app-scripts.js')) {
  const { SCRIPTS } = await release.import('app-scripts.js');
  const recording = release.recording('app.txt');

  describe(`programs that were written against ${release.name}`, () => {
    let browser;
    before(async () => (browser = await launchBrowser()));
    after(() => browser?.close());

    for (const [title, script] of Object.entries<(tools: object) => Promise<void>>(SCRIPTS)) {
      it(title, { timeout: 120_000 }, async (t) => {
        const project = newProject(release.path('app'));
        const db = openSession('sqlite', join(project, 'shop.db'));
        await db.exec(
          `pragma journal_mode = wal; begin; ${readFileSync(join(project, 'schema.sql'))} commit`,
        );
        const [notes, pages] = [[], []];
        t.after(() => Promise.all([db.close(), ...pages.map((page) => page.close())]));

        await script({
          assert,
          query: db.query,
          get: getFile,
          note: (label, value) => notes.push(`${label}: ${JSON.stringify(value)}`),
          start: (...args) => launch(t, project, args).serving(),
          serve: (...args) => launch(t, project, [ROWBIND, 'serve', ...args]).serving(),
          run: (...args) => launch(t, project, [ROWBIND, ...args]).ended,
          /** The entries that the release left in `localStorage`. Only recording runs `store`. */
          async stored(name, store) {
            const lines = await recording.section(name, async () =>
              (await store()).map((entry) => entry.join('\t')),
            );
            return lines.map((line) => line.split('\t'));
          },
          /** Opens a page whose `localStorage` has just these entries. */
          async visit(url, entries = []) {
            const page = await openPage(browser, 'about:blank', { width: 1400, height: 1300 });
            pages.push(page);
            const { identifier } = await page.evaluateOnNewDocument((all) => {
              localStorage.clear();
              for (const [key, value] of all) localStorage.setItem(key, value);
            }, entries);
            await page.goto(url);
            await page.removeScriptToEvaluateOnNewDocument(identifier);
            const user = userOf(page);
            await user.settled();
            return user;
          },
        });

        const problems = pages.flatMap((page) => page.problems);
        assert.deepEqual(
          problems.filter((each) => !each.startsWith('Failed to load resource')),
          [],
        );
        if (notes.length) assert.deepEqual(notes, await recording.section(title, () => notes));
      });
    }
  });
}
