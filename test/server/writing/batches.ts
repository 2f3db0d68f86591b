// Calls `applyChanges` as an import does: on one transaction, with a say in refusals and results.
import { prepareAuditTable } from '../../../src/server/audit/audit-table.js';
import { Runner } from '../../../src/server/connections/runner.js';
import { Transaction } from '../../../src/server/connections/transaction.js';
import { connect } from '../../../src/server/index.js';
import { DEFAULT_LIMITS } from '../../../src/server/limits.js';
import { Accesses } from '../../../src/server/sources/access.js';
import { SourceRegistry } from '../../../src/server/sources/source-registry.js';
import { applyChanges } from '../../../src/server/writing/apply-changes.js';
import { checkChange } from '../../../src/server/writing/check-change.js';
import { writeState } from '../../../src/server/writing/write-state.js';
import { chosenLoan } from '../../support/databases/lenders.js';
import type { TestDatabase } from '../../support/engines.js';

/** Gives a function that makes batches of changes in one transaction, and tells what became of each change. */
export async function batchWriter(t, db: TestDatabase, options) {
  const { sources = 'all-writable', audit = false, checkReferences = false, session, limits } = options;
  const loan = await chosenLoan(db.url);
  const database = await connect(loan?.lent ?? db.url);
  t.after(() => database.close().then(loan?.close));
  const own = new Runner(database, { statementMilliseconds: 60_000 });
  const all = new SourceRegistry(own, sources, { ...options, hasSessions: !!session });
  await all.open();
  if (audit) await prepareAuditTable(own);
  const registry = await all.forUser({});

  return (batches, { needsResults = true } = {}) => {
    const statements: string[] = [];
    const context = {
      ...{ registry, session, audits: audit, checksReferences: checkReferences, noticeMisfit() {} },
      caller: { user: {}, id: 'ann' },
      limits: { ...DEFAULT_LIMITS, ...limits },
      accesses: new Accesses({}, database.dialect, registry),
    };
    const runner = own.withSession(session).observedBy(({ sql }) => statements.push(sql));
    return Transaction.run(runner, async (transaction) => {
      const state = writeState(transaction, context, registry.catalogue, { undoable: true });
      const results: unknown[] = [];
      const refusals: [at: number, code: string, field: string | undefined, message: string][] = [];
      for (const batch of batches) {
        const checked = [];
        for (const change of batch) {
          const access = await context.accesses.to(registry.get(change.source));
          checked.push(await checkChange(state.selections, access, change, context.limits));
        }
        const onRefusal = (at, { code, field, message }) =>
          void refusals.push([results.length + at, code, field, message]);
        const made = await applyChanges(state, checked, { needsResults, onRefusal });
        results.push(...made.map((result) => result && { ...result, description: undefined }));
      }
      await state.audit?.flush();
      await transaction.commit();
      return { results, refusals, statements };
    });
  };
}

/** The same changes with queries that differ by turns, in a way that changes nothing but keeps them out of sets. */
export const oneByOne = (changes) =>
  changes.map((change, at) => ({ ...change, ignoreAccents: at % 2 === 0 }));
