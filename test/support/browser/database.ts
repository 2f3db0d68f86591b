// A real database behind the real endpoint, for an element test. Runs in the page.
// Imported first, so that its hook removes a test's elements before ours removes their database.
import '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import type { EngineName } from '../databases/column-types.js';
import type { Cell, Rows } from '../databases/session.js';
import type { Call, DatabaseOptions, Statement } from './database-plugin.js';
import { parse, stringify } from './exact-json.js';

export { COLUMN_TYPES } from '../databases/column-types.js';

export interface ServedDatabase {
  /** The URL for a source's `endpoint`. */
  readonly endpoint: string;
  /** Runs one statement through the plain driver, behind the endpoint's back. */
  query(sql: string, params?: readonly Cell[]): Promise<Rows>;
  /** What the endpoint has run so far, oldest first. With `clear`, the next call starts afresh. */
  statements(options?: { clear?: boolean }): Promise<Statement[]>;
}

async function call<T>(request: Call): Promise<T> {
  return parse(await executeServerCommand<string, string>('database', stringify(request)));
}

const ofFile: string[] = [];
let ofTest: string[] | undefined;

beforeEach(() => {
  ofTest = [];
});
afterEach(async () => {
  const ids = ofTest ?? [];
  ofTest = undefined;
  if (ids.length) await call({ action: 'drop', ids });
});
after(() => call({ action: 'drop', ids: ofFile }));

/**
 * Makes a database from the statements, on SQLite and all writable unless the options say otherwise. It lasts
 * for the test, or when it is made in `before`, for the file.
 */
export async function database(sql: string, options: DatabaseOptions = {}): Promise<ServedDatabase> {
  const id = await call<string>({ action: 'create', sql, options });
  (ofTest ?? ofFile).push(id);
  return {
    endpoint: `/database/${id}`,
    query: (sql, params) => call({ action: 'query', id, sql, params }),
    statements: ({ clear } = {}) => call({ action: 'statements', id, clear }),
  };
}

function declareFor(engines: [string, string][], title: string, declare: (engine: EngineName) => void): void {
  for (const [engine, state] of engines) {
    (state === 'missing' ? describe.skip : describe)(`${title} (${engine})`, () =>
      declare(engine as EngineName),
    );
  }
}

const setting = (name: string): string =>
  document.querySelector<HTMLMetaElement>(`meta[name=${name}]`)!.content;
const ENGINES = [...new URLSearchParams(setting('engines'))];

/** Declares a suite once for each engine. The tests of one that is not installed count as skipped. */
export function forEachEngine(title: string, declare: (engine: EngineName) => void): void {
  declareFor(ENGINES, title, declare);
}

/** For a suite that tests the page rather than the engine. It is declared for one engine, and in a full run for each. */
export function forAnyEngine(title: string, declare: (engine: EngineName) => void): void {
  declareFor(setting('full-run') === 'true' ? ENGINES : ENGINES.slice(0, 1), title, declare);
}
