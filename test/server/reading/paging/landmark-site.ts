import { DEFAULT_LIMITS } from '../../../../src/server/limits.js';
import { connect } from '../../../../src/server/index.js';
import { LandmarkCache } from '../../../../src/server/reading/paging/landmark-cache.js';
import { createService } from '../../../../src/server/endpoint/service.js';
import type { Sources } from '../../../../src/server/source-options.js';
import { Runner, type QueryEvent } from '../../../../src/server/connections/runner.js';
import type { TestDatabase } from '../../../support/engines.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- Tests send and inspect raw JSON. */
type Json = any;

/** A service whose landmarks lie `spacing` rows apart, and whose scans a test can wait for. */
export async function landmarkSite(
  t: { after(work: () => unknown): void },
  db: TestDatabase,
  spacing: number | undefined,
  sources: Sources<Json> = 'all-writable',
) {
  const database = await connect(db.url);
  t.after(() => database.close());
  const statements: QueryEvent[] = [];
  const scanSteps: QueryEvent[] = [];
  const scanRunner = new Runner(database, {
    statementMilliseconds: 60_000,
    onQuery: (step) => scanSteps.push(step),
  });
  const landmarks = new LandmarkCache(scanRunner, spacing);
  const onQuery = (statement: QueryEvent) => void statements.push(statement);
  const service = createService({ database, sources, limits: DEFAULT_LIMITS, landmarks, onQuery });
  const ask = (op: string, { user = {}, ...request }: Json): Promise<Json> =>
    service.answer({ op, ...request }, { user, signal: new AbortController().signal });
  const traced = async (op: string, request: Json) => {
    statements.length = 0;
    return { answer: await ask(op, request), statements: [...statements] };
  };
  return {
    database,
    landmarks,
    scanSteps,
    ask,
    traced,
    write: (change: Json, user?: Json) => ask('write', { id: 'w', changes: [change], user }),
    /** Jumps, and waits for the scan that this starts. */
    async scan(question: Json) {
      await ask('rows', { ...question, place: { at: 4 * (spacing ?? 2500) }, limit: 1 });
      await landmarks.idle();
    },
    /** A page by number, and how many rows its statements skipped. */
    async jump(question: Json, at: number, limit = 5) {
      const { answer, statements } = await traced('rows', { ...question, place: { at }, limit });
      const offsets = statements.map(({ sql }) => Number(/ offset (\d+)/.exec(sql)?.[1] ?? 0));
      return { ids: answer.rows.map(([id]: Json) => id), more: answer.more, skipped: Math.max(...offsets) };
    },
  };
}
