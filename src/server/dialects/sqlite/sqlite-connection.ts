import { spawn, type ChildProcess } from 'node:child_process';
import type { Column } from '../catalogue.js';
import {
  LOCK_MILLISECONDS,
  type Connection,
  type NextRows,
  type Result,
  type Statement,
  type StatementOutcome,
} from '../connection.js';
import { BATCH_SIZE } from '../row-batcher.js';
import { addExpressionFunctions } from './expression-functions.js';
import { expressionTypes } from './expression-types.js';
import { addSqlFunctions } from './sql-functions.js';
import { SqliteError } from './sqlite-faults.js';
import { sqliteType } from './sqlite-types.js';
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

/** The driver refuses booleans, and binds every number as a float, which a TEXT column stores as `5.0`. */
function bindable(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString();
  const whole = typeof value === 'boolean' || (Number.isSafeInteger(value) && !Object.is(value, -0));
  return whole ? BigInt(value as boolean | number) : value;
}

const serializable = ({ sql, parameters }: Statement): Statement => ({
  sql,
  parameters: parameters.map(bindable),
});
const toError = ({ message, code }: SerializedError): SqliteError => new SqliteError(message, code);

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
  readonly #isWriter: boolean;
  #alive = true;
  /** Opening does not wait for a lock, or the first statement would wait twice. */
  #lockMilliseconds = 0;
  #onReply: ((reply: ChildReply) => void) | undefined;

  private constructor(isWriter: boolean) {
    this.#isWriter = isWriter;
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
    const connection = new SqliteConnection(!options.queryOnly);
    try {
      await connection.#send({ kind: 'open', ...options });
      // Opening reads nothing, so only this shows what the file is.
      await connection.run({ sql: 'select 1 from sqlite_schema limit 1', parameters: [] });
    } catch (cause) {
      const { code, message } = cause as SqliteError;
      if (code === 'SQLITE_BUSY') return connection;
      await connection.close();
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
    } finally {
      connection.limitLockWait(LOCK_MILLISECONDS);
    }
    return connection;
  }

  get alive(): boolean {
    return this.#alive;
  }

  async run(statement: Statement): Promise<Result> {
    // Only `trx` asks for names, and it runs on the writer.
    const [outcome] = (await this.runAll([statement], this.#isWriter)) as [StatementOutcome];
    if ('error' in outcome) throw outcome.error;
    return outcome.result;
  }

  async runAll(statements: readonly Statement[], withNames = false): Promise<StatementOutcome[]> {
    const flatOutcomes = await this.#send({
      kind: 'run',
      statements: statements.map(serializable),
      withNames,
    });
    return flatOutcomes.map((outcome) =>
      'error' in outcome
        ? { ...outcome, error: toError(outcome.error) }
        : { ...outcome, result: { ...outcome.result, rows: toRows(outcome.result.rows) } },
    );
  }

  stream(statement: Statement): NextRows {
    const command = { kind: 'stream', statement: serializable(statement), size: BATCH_SIZE } as const;
    return async () => {
      if (!this.#alive) throw new Error('The SQLite process has ended.');
      return toRows(await this.#send(command));
    };
  }

  async describe({ sql }: Statement): Promise<Column[]> {
    const guessed = expressionTypes(sql);
    return (await this.#send({ kind: 'describe', sql })).map(({ name, type, table, column }) => ({
      name,
      type: sqliteType(type ?? '', guessed.get(name)),
      nullable: true,
      origin: table !== null && column !== null ? { table, column } : undefined,
    }));
  }

  limitLockWait(milliseconds: number): void {
    this.#lockMilliseconds = milliseconds;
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

  #send<C extends Command>(command: C): Promise<Replies[C['kind']]> {
    return new Promise<Replies[C['kind']]>((resolve, reject) => {
      busy.add(this.#child);
      this.#onReply = (reply) => {
        if ('value' in reply) resolve(reply.value as Replies[C['kind']]);
        else reject(toError(reply.error));
      };
      this.#child.send({ ...command, lockMilliseconds: this.#lockMilliseconds });
    }).finally(() => busy.delete(this.#child));
  }
}
