import { accessSync, statSync } from 'node:fs';
import { access, constants } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sqliteDialect } from '../../dialects/sqlite/sqlite-dialect.js';
import type { Driver } from '../../drivers/driver.js';
import { findPackage } from '../load-package.js';
import { SqliteConnection } from './sqlite-connection.js';

const exists = (path: string): boolean => statSync(path, { throwIfNoEntry: false }) !== undefined;

/** The file that a path or a URL names. As for SQLAlchemy, `sqlite:///a.db` is relative and `sqlite:////a.db` absolute. */
function pathOf(location: string): string {
  if (/^file:\/\//i.test(location)) return fileURLToPath(location);
  const [, slashes, path] = /^(?:file|sqlite3?(?:\+\w+)?):(\/{2,3})?([^?]*)/i.exec(location) ?? [];
  if (path === undefined) return resolve(location);
  const name = path.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
  // Others mean an absolute path by three slashes.
  const isAbsolute = slashes === '///' && !exists(name) && exists(`/${name}`);
  return resolve(isAbsolute ? `/${name}` : name);
}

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

/** Opens a file in child processes of its own. */
export function sqliteDriver(location: string): Driver {
  // This looks like a server's URL without its scheme. It holds a password, so it must not be quoted as a path.
  if (/^[^/\\]*:[^/\\]*@/.test(location)) {
    throw new Error('The URL of a database server begins with postgres:// or mysql://.');
  }
  const path = pathOf(location);
  checkFile(path);
  const driver = findPackage('better-sqlite3');
  if (!driver) {
    throw new Error(
      'SQLite needs the package better-sqlite3, which cannot be bundled. Run: npm install better-sqlite3',
    );
  }
  return {
    dialect: sqliteDialect({ hasFunctions: true }),
    address: path,
    file: path,
    can: { stream: true, cancel: true, listen: false, describe: true },
    isBorrowed: false,
    // A process takes long to start, and a source that opens asks for its rows and their count at once.
    connections: { sharing: 'separate', read: 4, write: 1, writeLimit: 1, spare: 2 },
    open: (purpose) => SqliteConnection.open({ driver, path, queryOnly: purpose === 'read' }),
    async isWritable() {
      // Reading the file itself would wait for a writer's lock.
      await access(path, constants.R_OK);
      return access(path, constants.W_OK).then(
        () => true,
        () => false,
      );
    },
  };
}
