import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { CHECKOUT } from '../package/tarball.js';
import { scratchFolder } from '../support/scratch-folder.js';

const DRIVER = join(CHECKOUT, 'node_modules/better-sqlite3');
const { version } = JSON.parse(readFileSync(join(DRIVER, 'package.json'), 'utf8'));

/**
 * The SQLite driver's install script really runs, but finds the binary of this checkout where it would have downloaded
 * one or compiled for minutes. That is the one difference from a user's install.
 */
function prebuiltDriver(): string {
  const { path } = scratchFolder('prebuilds');
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}`;
  execFileSync('tar', [
    '-czf',
    join(path, `${name}.tar.gz`),
    '-C',
    DRIVER,
    'build/Release/better_sqlite3.node',
  ]);
  return path;
}

/** A user's shell: without the test loader, and without what `npm test` says about this checkout. */
export const env: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(NODE_OPTIONS|NODE_TEST_CONTEXT|npm_(package|lifecycle)_.*|npm_config_local_prefix)$/.test(name),
    ),
  ),
  npm_config_better_sqlite3_local_prebuilds: prebuiltDriver(),
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

export interface Project {
  readonly path: string;
  /** Runs a program in the folder. Rejects, with its `stdout` and `stderr`, if it fails. */
  run(program: string, ...args: string[]): Promise<{ stdout: string; stderr: string }>;
}

/** An empty folder, as after `npm init`. */
export function emptyProject(): Project {
  const path = join(scratchFolder('project').path, 'shop');
  mkdirSync(path);
  const ownPackage = {
    name: 'shop',
    private: true,
    type: 'module',
    overrides: { 'better-sqlite3': version },
  };
  writeFileSync(join(path, 'package.json'), JSON.stringify(ownPackage));
  return { path, run: (program, ...args) => promisify(execFile)(program, args, { cwd: path, env }) };
}
