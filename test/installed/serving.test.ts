import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { after, before, describe, it, type TestContext } from 'node:test';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'puppeteer-core';
import { CHECKOUT, packedTarball } from '../package/tarball.js';
import { launchBrowser } from '../support/browser/page.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { createShop, renameTool } from './main-job.js';
import { emptyProject, env, type Project } from './project.js';

/** A repository of the checkout as it is now, with nothing built or installed. */
function gitUrl(): string {
  const { path } = scratchFolder('repository');
  const filter = (source: string): boolean =>
    !/^(\.git|node_modules|dist|bench|demo)$/.test(basename(source));
  for (const name of readdirSync(CHECKOUT))
    cpSync(join(CHECKOUT, name), join(path, name), { recursive: true, filter });
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '--no-verify', '-m', 'All']])
    execFileSync('git', args, { cwd: path, stdio: 'pipe' });
  return `git+${pathToFileURL(path)}`;
}

/** `npx rowbind serve`. With `--no`, npx fails rather than look for that name in the registry. */
const serveArguments = (database: string): string[] => [
  '--no',
  '--',
  'rowbind',
  'serve',
  database,
  '--port',
  '0',
];

async function serve(t: TestContext, { path }: Project, database: string): Promise<string> {
  // In a process group of its own, since npx does not pass a signal on through its shell.
  const child = spawn('npx', serveArguments(database), { cwd: path, env, detached: true });
  const closed = once(child, 'close');
  t.after(() => (child.exitCode === null && process.kill(-child.pid!), closed));
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  for await (const line of createInterface(child.stdout)) {
    const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0];
    if (url) return (child.stdout.resume(), url);
  }
  await closed;
  throw new Error(errors);
}

describe('the package, installed in an empty folder', () => {
  let browser: Browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());

  async function doesMainJob(t: TestContext, project: Project): Promise<void> {
    const db = await createShop(t);
    await (await renameTool(browser, `${await serve(t, project, db.url)}?table=tool`, db)).close();
  }

  for (const npm of ['npm@10', 'npm@11']) {
    it(`serves a database and stores an edit, from the tarball, with ${npm}`, async (t) => {
      const project = emptyProject();
      await project.run('npx', '--yes', npm, 'install', packedTarball());
      await doesMainJob(t, project);
      const shipped = readdirSync(join(project.path, 'node_modules/rowbind'));
      assert.deepEqual(shipped.sort(), ['LICENSE', 'README.md', 'dist', 'package.json']);
    });
  }

  it('builds itself, serves a database and stores an edit, from a git URL', async (t) => {
    const project = emptyProject();
    await project.run('npm', 'install', gitUrl());
    await doesMainJob(t, project);
  });

  it('says how to get the SQLite driver when it was left out', async (t) => {
    const project = emptyProject();
    await project.run('npm', 'install', '--omit=optional', packedTarball());
    await assert.rejects(serve(t, project, (await createShop(t)).url), /npm install better-sqlite3/);
  });

  it('says how to build the SQLite driver when its install script was not allowed, and that works', async (t) => {
    const project = emptyProject();
    await project.run('npm', 'install', '--ignore-scripts', packedTarball());
    await assert.rejects(serve(t, project, (await createShop(t)).url), /npm rebuild better-sqlite3/);
    await project.run('npm', 'rebuild', 'better-sqlite3');
    await doesMainJob(t, project);
  });
});
