import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { CHECKOUT } from '../package/tarball.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { doesMainJob } from './main-job.js';
import { emptyProject } from './project.js';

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

it('builds itself, serves a database and stores an edit, from a git URL', async (t) => {
  const project = emptyProject();
  await project.run('npm', 'install', gitUrl());
  await doesMainJob(t, project);
});
