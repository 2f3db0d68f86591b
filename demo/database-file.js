import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';

/** Moves a file whose tables are those of another version out of the way. Nothing in it is lost. */
function setAsideUnless(path, version) {
  const database = new Database(path);
  const found = database.pragma('user_version', { simple: true });
  database.close();
  if (found === version) return;
  renameSync(path, `${path}.${found}.old`);
  console.log(`The demo needs other tables than ${path} has, so that file is now ${path}.${found}.old.`);
}

/** The path of an SQLite file, which `fill` makes on the first start. Delete the file to start afresh. */
export function databaseFile(folder, name, fill, version = 0) {
  const path = join(folder, name);
  if (existsSync(path)) setAsideUnless(path, version);
  if (!existsSync(path)) {
    // Filled in memory, so that an interrupted start leaves no half-made database.
    const database = new Database(':memory:');
    database.transaction(fill)(database);
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, database.serialize());
    database.close();
  }
  return path;
}
