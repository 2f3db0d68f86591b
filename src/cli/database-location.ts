import { realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { maskPasswords } from './mask-passwords.js';

/** The database's name for display. It never includes the user, the password or the folder. */
export function databaseTitle(location: string, file?: string): string {
  if (file !== undefined) return basename(file);
  // A password may contain any URL delimiter, so it is masked before the URL is parsed.
  const masked = maskPasswords(location, [location]);
  return /:\/\/[^/]*\/([^/?#]+)/.exec(masked)?.[1] ?? 'the database';
}

/** The files that hold an open database's data. SQLite keeps its journals beside the target of a link. */
export function databaseFiles(file: string | undefined): string[] {
  if (file === undefined) return [];
  return [file, realpathSync(file)].flatMap((path) =>
    ['', '-wal', '-shm', '-journal'].map((end) => path + end),
  );
}
