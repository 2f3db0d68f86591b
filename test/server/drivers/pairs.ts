import type { TestContext } from 'node:test';
import { PGlite } from '@electric-sql/pglite';
import { PGliteDialect } from 'kysely-pglite-dialect';
import { connect } from '../../../src/server/index.js';
import { homeOf } from '../../support/databases/homes.js';
import { LENDERS, lendKysely, type Loan } from '../../support/databases/lenders.js';
import { startPooler } from '../../support/databases/pooler.js';
import { forEachEngine, type Engine, type TestDatabase } from '../../support/engines.js';
import { serve, type Site } from '../site.js';

/** A dialect with one of its drivers. */
export interface Pair {
  readonly engine: Engine;
  /** `own`, `pooler`, `pglite`, or the name of a lender. */
  readonly driver: string;
  /** An endpoint on a new database. What is borrowed has `size` connections. */
  open(
    t: TestContext,
    ddl: string,
    options?: object,
    size?: number,
  ): Promise<Site & { loan?: Loan; close(): Promise<void> }>;
}

let pglite: PGlite | undefined;

/** PGlite takes seconds to start, so there is one, which is emptied. Its one session is also the test's own. */
async function inPglite(ddl: string): Promise<[TestDatabase, Loan]> {
  const lite = (pglite ??= new PGlite({ parsers: { 20: Number, 1700: parseFloat } }));
  await lite.exec(`drop schema public cascade; create schema public; set extra_float_digits = -3; ${ddl}`);
  const db = { query: async (text) => (await lite.query(text)).rows, exec: (text) => lite.exec(text) };
  return [db, { ...lendKysely(new PGliteDialect(lite)), close: async () => {} }];
}

export const closePglite = () => pglite?.close();

/** Declares a suite for each pair, or for those whose driver is borrowed. */
export function forEachPair(title: string, declare: (pair: Pair) => void, { borrowed = false } = {}): void {
  for (const [name, lenders] of Object.entries(LENDERS)) {
    const drivers = [...(borrowed ? [] : ['own']), ...Object.keys(lenders)];
    if (name === 'postgres') drivers.push('pglite', ...(borrowed ? [] : ['pooler']));
    for (const driver of drivers) {
      const pairFor = (engine: Engine): Pair => ({
        engine,
        driver,
        async open(t, ddl, options, size) {
          const [db, given] = driver === 'pglite' ? await inPglite(ddl) : [await engine.createDatabase(ddl)];
          const loan = given ?? (await lenders[driver]?.(db.directUrl, size));
          const pooler =
            driver === 'pooler' ? await startPooler(await homeOf('postgres'), { size: 2 }) : undefined;
          const database = await connect(loan?.lent ?? pooler?.urlFor(db.directUrl) ?? db.directUrl);
          const site = await serve(t, db, { database, ...options });
          const close = () => site.endpoint.close().then(() => database.close());
          t.after(() => close().then(loan?.close).then(pooler?.close));
          return { ...site, loan, close };
        },
      });
      forEachEngine(`${title}, with the driver ${driver}`, (engine) => declare(pairFor(engine)), [name]);
    }
  }
}
