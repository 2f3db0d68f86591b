import { spawn, type ChildProcess } from 'node:child_process';
import { narrowInteger } from '../../../protocol/value.js';
import { addExpressionFunctions } from '../../dialects/sqlite/expression-functions.js';
import { addSqlFunctions } from '../../dialects/sqlite/sql-functions.js';
import { SqliteError } from '../../dialects/sqlite/sqlite-faults.js';
import { toStorable } from '../../dialects/sqlite/sqlite-syntax.js';
import { LOCK_MILLISECONDS, type ResultColumn, type Statement } from '../../dialects/statement.js';
import { ResultTooLargeError, type Connection, type NextRows } from '../../drivers/connection.js';
import type { Result, StatementOutcome } from '../../drivers/connection.js';
import { BATCH_SIZE } from '../row-batcher.js';
import {
  serveStatements,
  type ChildReply,
  type Command,
  type FlatRows,
  type OpenOptions,
  type Replies,
  type SerializedError,
} from './statement-server.js';

/** An idle child ends when its parent does, but one inside a statement would not notice. */
const busy = new Set<ChildProcess>();
process.once('exit', () => busy.forEach((child) => child.kill('SIGKILL')));

const serializable = ({ sql, parameters, kind, maxBytes }: Statement): Statement => ({
  sql,
  parameters: parameters.map(toStorable),
  kind,
  maxBytes,
});

const toError = ({ message, code }: SerializedError): Error =>
  code === 'RESULT_TOO_LARGE' ? new ResultTooLargeError() : new SqliteError(message, code);

/** The application gets integers as numbers where that is exact. */
const narrowed = (value: unknown): unknown => (typeof value === 'bigint' ? narrowInteger(value) : value);

function toRows({ cells, width }: FlatRows): unknown[][] {
  const rows: unknown[][] = [];
  for (let at = 0; at < cells.length; at += width) rows.push(cells.slice(at, at + width));
  return rows;
}

/**
 * A connection that lives in a child process. The driver is synchronous and cannot interrupt a statement, not
 * even on a worker thread, whereas a process can be killed, which also frees its locks.
 */
export class SqliteConnection implements Connection {
  readonly #child: ChildProcess;
  readonly #ended: Promise<void>;
  #alive = true;
  #onReply: ((reply: ChildReply) => void) | undefined;

  private constructor() {
    const program = `(${serveStatements.toString()})(require, [${[addSqlFunctions, addExpressionFunctions].join()}])`;
    this.#child = spawn(process.execPath, ['--eval', program], {
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      serialization: 'advanced',
      // The parent's loaders and inspector are not for this program, nor are certificates, which are slow to read.
      env: { ...process.env, NODE_OPTIONS: '', NODE_EXTRA_CA_CERTS: undefined, ELECTRON_RUN_AS_NODE: '1' },
      windowsHide: true,
    });
    this.#child.on('message', (reply: ChildReply) => this.#onReply?.(reply));
    this.#ended = new Promise((resolve) => {
      const end = (reason: unknown): void => {
        this.#alive = false;
        this.#onReply?.({
          error: { message: `The SQLite process ended (${String(reason)}).`, code: undefined },
        });
        resolve();
      };
      this.#child.on('error', end).on('exit', (code, signal) => end(signal ?? code));
    });
  }

  static async open(options: OpenOptions): Promise<SqliteConnection> {
    const connection = new SqliteConnection();
    try {
      await connection.#send({ kind: 'open', ...options });
      // Opening reads nothing, so only this shows what the file is. It waits for no lock, or the first statement would wait twice.
      await connection.run({
        sql: 'select 1 from sqlite_schema limit 1',
        parameters: [],
        lockMilliseconds: 0,
      });
    } catch (cause) {
      const { code, message } = cause as SqliteError;
      if (code === 'SQLITE_BUSY') return connection;
      await connection.close();
      // The program is the text of functions, and a compiler may have made those call helpers of its own.
      if (/ is not defined$|^The SQLite process ended \(1\)/.test(message)) {
        throw new Error(
          'The SQLite process cannot start. If the server is bundled, tell the bundler to leave rowbind out.',
          { cause },
        );
      }
      if (code === 'ERR_DLOPEN_FAILED' || message.startsWith('Could not locate the bindings file')) {
        throw new Error(
          'The SQLite driver is not built for this version of Node. Run: npm rebuild better-sqlite3 ' +
            '(if npm blocks install scripts, first: npm approve-scripts better-sqlite3)',
          { cause },
        );
      }
      throw new Error(
        code === 'SQLITE_NOTADB'
          ? `${options.path} is not an SQLite database.`
          : `The database file ${options.path} cannot be opened: ${message}`,
        { cause },
      );
    }
    return connection;
  }

  get alive(): boolean {
    return this.#alive;
  }

  async run(statement: Statement): Promise<Result> {
    const [outcome] = (await this.runAll([statement])) as [StatementOutcome];
    if ('error' in outcome) throw outcome.error;
    const { result } = outcome;
    return statement.kind === 'app'
      ? { ...result, rows: result.rows.map((row) => row.map(narrowed)) }
      : result;
  }

  async runAll(statements: readonly Statement[]): Promise<StatementOutcome[]> {
    const command = { kind: 'run', statements: statements.map(serializable) } as const;
    const flatOutcomes = await this.#send(command, statements[0]!.lockMilliseconds);
    return flatOutcomes.map((outcome) =>
      'error' in outcome
        ? { ...outcome, error: toError(outcome.error) }
        : { ...outcome, result: { ...outcome.result, rows: toRows(outcome.result.rows) } },
    );
  }

  stream(statement: Statement): NextRows {
    const command = { kind: 'stream', statement: serializable(statement), size: BATCH_SIZE } as const;
    const ask = (): Promise<FlatRows> => this.#send(command, statement.lockMilliseconds);
    let ahead: Promise<FlatRows> | undefined;
    return async () => {
      if (!this.#alive) throw new Error('The SQLite process has ended.');
      const batch = await (ahead ?? ask());
      // The child reads the next batch while this one is used. A failure of that is for the next call.
      ahead = batch.cells.length > 0 ? ask() : undefined;
      ahead?.catch(() => undefined);
      return toRows(batch);
    };
  }

  async describe({ sql }: Statement): Promise<ResultColumn[]> {
    return (await this.#send({ kind: 'describe', sql })).map(({ name, type, table, column }) => ({
      name,
      type: type ?? '',
      origin: table !== null && column !== null ? { table, column } : undefined,
    }));
  }

  interrupt(): void {
    this.#alive = false;
    this.#child.kill('SIGKILL');
  }

  destroy(): void {
    this.interrupt();
  }

  keepProcessAlive(keep: boolean): void {
    for (const handle of [this.#child, this.#child.channel]) handle?.[keep ? 'ref' : 'unref']();
  }

  close(): Promise<void> {
    this.#alive = false;
    if (this.#child.connected) this.#child.disconnect();
    return this.#ended;
  }

  #send<C extends Command>(command: C, lockMilliseconds = LOCK_MILLISECONDS): Promise<Replies[C['kind']]> {
    return new Promise<Replies[C['kind']]>((resolve, reject) => {
      busy.add(this.#child);
      this.#onReply = (reply) => {
        if ('value' in reply) resolve(reply.value as Replies[C['kind']]);
        else reject(toError(reply.error));
      };
      this.#child.send({ ...command, lockMilliseconds });
    }).finally(() => busy.delete(this.#child));
  }
}
