import { after, describe, it } from 'node:test';
import { COLUMN_TYPES, type ColumnTypes, type EngineName } from './databases/column-types.js';
import { createDatabase, type TestDatabase } from './databases/database.js';
import { chosenEngines, homeOf, whyMissing } from './databases/homes.js';
import { IS_FULL_RUN } from './full-run.js';

export type { EngineName, TestDatabase };
export { IS_ORACLE_MYSQL } from './databases/server-recipes.js';
export { startServer, type DatabaseServer } from './databases/server.js';

export interface Engine {
  readonly name: EngineName;
  /** This engine's spelling of the column types that differ, such as `key` for a generated primary key. */
  readonly types: ColumnTypes;
  /** Makes an empty database and runs the statements in it. It is dropped when the suite ends. */
  createDatabase(ddl?: string): Promise<TestDatabase>;
}

/** Declares a suite once for each engine, or for each of `only`. */
export function forEachEngine(
  title: string,
  declare: (engine: Engine) => void,
  only?: readonly EngineName[],
): void {
  for (const name of chosenEngines().filter((each) => !only || only.includes(each))) {
    const missing = whyMissing(name);
    if (missing) {
      // A skipped suite would not show in the totals; a skipped test does.
      it(`${title} (${name})`, { skip: missing });
      continue;
    }
    describe(`${title} (${name})`, () => {
      const databases: TestDatabase[] = [];
      declare({
        name,
        types: COLUMN_TYPES[name],
        async createDatabase(ddl) {
          const database = await createDatabase(name, await homeOf(name), ddl);
          databases.push(database);
          return database;
        },
      });
      // Declared last, so that the suite's own hooks have closed their connections by then.
      after(() => Promise.all(databases.map((database) => database.drop())));
    });
  }
}

/**
 * For a suite that needs a database but tests nothing that differs by engine. It is declared for one engine, and in a
 * full run for each.
 */
export function forAnyEngine(title: string, declare: (engine: Engine) => void): void {
  forEachEngine(title, declare, IS_FULL_RUN ? undefined : chosenEngines().slice(0, 1));
}
