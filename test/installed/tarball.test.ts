import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { packedTarball } from '../package/tarball.js';
import { createShop, doesMainJob, serve } from './main-job.js';
import { emptyProject } from './project.js';

describe('the package, installed from its tarball in an empty folder', () => {
  for (const npm of ['npm@10', 'npm@11']) {
    it(`serves a database and stores an edit, with ${npm}`, async (t) => {
      const project = emptyProject();
      await project.run('npx', '--yes', npm, 'install', packedTarball());
      await doesMainJob(t, project);
      const shipped = readdirSync(join(project.path, 'node_modules/rowbind'));
      assert.deepEqual(shipped.sort(), ['LICENSE', 'README.md', 'dist', 'package.json']);
    });
  }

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
