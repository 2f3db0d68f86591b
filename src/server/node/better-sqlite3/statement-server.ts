import type * as Crypto from 'node:crypto';
import type BetterSqlite3 from 'better-sqlite3';
import type { Statement } from '../../dialects/statement.js';
import type { Result } from '../../drivers/connection.js';
import type { addSqlFunctions } from '../../dialects/sqlite/sql-functions.js';

export interface OpenOptions {
  /** The path of better-sqlite3. */
  readonly driver: string;
  readonly path: string;
  readonly queryOnly: boolean;
}

export type Command =
  | ({ readonly kind: 'open' } & OpenOptions)
  | { readonly kind: 'describe'; readonly sql: string }
  | { readonly kind: 'run'; readonly statements: readonly Statement[] }
  /** The first such command starts the statement. Each returns the next batch of rows, of about `size`. */
  | { readonly kind: 'stream'; readonly statement: Statement; readonly size: number };

export interface SerializedError {
  readonly message: string;
  readonly code: string | undefined;
}

/** All rows' cells in one list, which crosses to another process in half the time of a list of lists. */
export interface FlatRows {
  readonly cells: unknown[];
  readonly width: number;
}

type FlatResult = Omit<Result, 'rows'> & { readonly rows: FlatRows };

type FlatOutcome = ({ readonly result: FlatResult } | { readonly error: SerializedError }) & {
  readonly milliseconds: number;
};

export interface Replies {
  open: null;
  /** Up to the first statement that failed. */
  run: FlatOutcome[];
  stream: FlatRows;
  describe: BetterSqlite3.ColumnDefinition[];
}

export type ChildReply = { readonly value: Replies[keyof Replies] } | { readonly error: SerializedError };

/**
 * The whole program of a child process that runs SQLite's statements. It is started from its own source text, so
 * that it needs no file beside it after a bundler's work. Hence it uses nothing from outside its body, and its inner
 * functions are methods, since compilers add helpers to name any other kind.
 */
export function serveStatements(
  load: NodeJS.Require,
  functionSets: readonly (typeof addSqlFunctions)[],
): void {
  const prepared = new Map<string, BetterSqlite3.Statement>();
  let characters = 0;
  let database: BetterSqlite3.Database;
  let isDurable = false;
  let busyTimeout: number | undefined;
  let streamed: Iterator<unknown> | undefined;

  const steps = {
    open(options: OpenOptions): null {
      const Database = load(options.driver) as typeof BetterSqlite3;
      // Readers too open the file for writing: they may have to roll back the journal of a writer that died.
      database = new Database(options.path, { fileMustExist: true });
      database.defaultSafeIntegers();
      database.pragma('foreign_keys = on');
      database.pragma(`query_only = ${options.queryOnly}`);
      for (const addFunctions of functionSets) addFunctions(database, steps.digest);
      return null;
    },

    digest(value: string | Uint8Array): string {
      return (load('node:crypto') as typeof Crypto).createHash('sha256').update(value).digest('hex');
    },

    sizeOf(row: readonly unknown[]): number {
      let size = 0;
      for (const cell of row)
        size += (typeof cell === 'string' || cell instanceof Uint8Array ? cell.length : 0) + 16;
      return size;
    },

    read(statement: BetterSqlite3.Statement, { parameters, maxBytes }: Statement): unknown[][] {
      if (maxBytes === undefined) return statement.all(parameters) as unknown[][];
      const rows: unknown[][] = [];
      let room = maxBytes;
      for (const row of statement.iterate(parameters) as Iterable<unknown[]>) {
        if ((room -= steps.sizeOf(row)) < 0) throw Object.assign(new Error(), { code: 'RESULT_TOO_LARGE' });
        rows.push(row);
      }
      return rows;
    },

    prepare(sql: string): BetterSqlite3.Statement {
      let statement = prepared.get(sql);
      if (!statement) {
        statement = database.prepare(sql);
        if (statement.reader) statement.raw();
      }
      if (!prepared.delete(sql)) characters += sql.length;
      prepared.set(sql, statement);
      // A statement of many rows takes a hundred times the memory of its text.
      while (prepared.size > 200 || (characters > 300_000 && prepared.size > 8)) {
        const oldest = prepared.keys().next().value!;
        prepared.delete(oldest);
        characters -= oldest.length;
      }
      return statement;
    },

    written(): number {
      return Number((steps.prepare('select total_changes()').get() as [bigint])[0]);
    },

    flat(rows: readonly unknown[][]): FlatRows {
      const cells: unknown[] = [];
      for (const row of rows) for (const cell of row) cells.push(cell);
      return { cells, width: rows[0]?.length ?? 0 };
    },

    run(given: Statement): Result {
      const { sql, parameters, kind } = given;
      // Some failures roll back by themselves.
      if (kind === 'rollback' && !database.inTransaction) return { rows: [], names: [], affected: 0 };
      if (kind === 'begin' && !isDurable) {
        // In WAL mode the driver's default lets a power cut undo a commit. Not on opening, since this needs a lock.
        database.pragma('synchronous = full');
        isDurable = true;
      }
      const statement = steps.prepare(sql);
      const before = statement.readonly ? undefined : steps.written();
      let result: Result;
      if (statement.reader) {
        const rows = steps.read(statement, given);
        const names = kind === 'app' ? statement.columns().map(({ name }) => name) : [];
        result = { rows, names, affected: rows.length };
      } else {
        const { changes, lastInsertRowid } = statement.run(parameters);
        result = { rows: [], names: [], affected: changes, insertId: BigInt(lastInsertRowid) };
      }
      return before === undefined
        ? result
        : { ...result, indirectWrites: steps.written() - before - result.affected };
    },

    runAll(statements: readonly Statement[]): FlatOutcome[] {
      const flatOutcomes: FlatOutcome[] = [];
      for (const statement of statements) {
        const start = performance.now();
        try {
          const result = steps.run(statement);
          flatOutcomes.push({
            result: { ...result, rows: steps.flat(result.rows) },
            milliseconds: performance.now() - start,
          });
        } catch (error) {
          return [
            ...flatOutcomes,
            { error: steps.serializeError(error), milliseconds: performance.now() - start },
          ];
        }
      }
      return flatOutcomes;
    },

    iterate({ sql, parameters }: Statement): Iterator<unknown> {
      const statement = database.prepare(sql).raw();
      if (database.pragma('journal_mode', { simple: true }) === 'wal') return statement.iterate(parameters);
      // Outside WAL mode a reader blocks all writers, so the rows are copied at once, and a slow client holds no lock.
      const columns = statement.columns().map((_, at) => `c${at}`);
      database.exec(`pragma query_only = false; create temp table rowbind_aside (${columns.join()})`);
      database.prepare(`insert into temp.rowbind_aside ${sql}`).run(parameters);
      return database.prepare('select * from temp.rowbind_aside order by rowid').raw().iterate();
    },

    stream(statement: Statement, size: number): FlatRows {
      streamed ??= steps.iterate(statement);
      const rows: unknown[][] = [];
      for (let room = size; room > 0;) {
        const next = streamed.next() as IteratorResult<unknown[]>;
        if (next.done) break;
        rows.push(next.value);
        room -= steps.sizeOf(next.value);
      }
      return steps.flat(rows);
    },

    serializeError(error: unknown): SerializedError {
      const { message, code } = error as NodeJS.ErrnoException;
      return { message, code };
    },

    dispatch(command: Command): Replies[keyof Replies] {
      switch (command.kind) {
        case 'open':
          return steps.open(command);
        case 'describe':
          return database.prepare(command.sql).columns();
        case 'stream':
          return steps.stream(command.statement, command.size);
        case 'run':
          return steps.runAll(command.statements);
      }
    },
  };

  // Ctrl+C reaches the whole process group, but the parent decides when this process stops.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
  process.on('disconnect', () => database?.close());

  process.on('message', (command: Command & { readonly lockMilliseconds: number }) => {
    let reply: ChildReply;
    try {
      if (command.kind !== 'open' && command.lockMilliseconds !== busyTimeout)
        database.pragma(`busy_timeout = ${(busyTimeout = command.lockMilliseconds)}`);
      reply = { value: steps.dispatch(command) };
    } catch (error) {
      reply = { error: steps.serializeError(error) };
    }
    // With a callback, a parent that has gone raises no error here.
    process.send!(reply, () => undefined);
  });
}
