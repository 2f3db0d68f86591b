import { realpathSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { maskPasswords } from './mask-passwords.js';

function fileOf(location: string): string | undefined {
  if (/^file:\/\//i.test(location)) return fileURLToPath(location);
  return /^[a-z][a-z\d+.-]+:\/\//i.test(location) ? undefined : location;
}

/** The database's name for display. It never includes the user, the password or the folder. */
export function databaseTitle(location: string): string {
  const file = fileOf(location);
  if (file !== undefined) return basename(file);
  // A password may contain any URL delimiter, so it is masked before the URL is parsed.
  const masked = maskPasswords(location, [location]);
  return /:\/\/[^/]*\/([^/?#]+)/.exec(masked)?.[1] ?? 'the database';
}

/** The files that hold an open database's data. SQLite keeps its journals beside the target of a link. */
export function databaseFiles(location: string): string[] {
  const file = fileOf(location);
  if (file === undefined || file === ':memory:') return [];
  return [resolve(file), realpathSync(file)].flatMap((path) =>
    ['', '-wal', '-shm', '-journal'].map((end) => path + end),
  );
}
