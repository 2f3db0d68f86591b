import type { Statement } from '../../dialects/statement.js';
import { NO_RESULT, type Connection, type Result } from '../connection.js';
import { toResult, type KyselySession } from './kysely-session.js';

/** How one engine's statements go through Kysely so that no parser of the application's sees a value. */
export interface KyselyEngine {
  /** Sets a borrowed connection up, and gives the function that puts it back as it was. */
  setUp?(session: KyselySession): Promise<() => Promise<unknown>>;
  begin(session: KyselySession, statement: Statement): Promise<void>;
  run(session: KyselySession, statement: Statement): Promise<Result>;
  /** The error in the form that the dialect classifies. */
  toError?(error: unknown): unknown;
  /** Whether the error means that the connection is gone. */
  isFatal(error: unknown): boolean;
}

/** A connection of the application's Kysely instance. It cannot stop a statement, so closing waits for that. */
export class KyselyConnection implements Connection {
  readonly #session: KyselySession;
  readonly #engine: KyselyEngine;
  #restore: (() => Promise<unknown>) | undefined;
  #alive = true;
  #running: Promise<unknown> = Promise.resolve();
  #giveUp: ((error: Error) => void) | undefined;
  #closed: Promise<void> | undefined;

  private constructor(session: KyselySession, engine: KyselyEngine) {
    this.#session = session;
    this.#engine = engine;
  }

  static async open(session: KyselySession, engine: KyselyEngine): Promise<KyselyConnection> {
    const connection = new KyselyConnection(session, engine);
    try {
      connection.#restore = await engine.setUp?.(session);
      return connection;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  get alive(): boolean {
    return this.#alive;
  }

  run(statement: Statement): Promise<Result> {
    if (this.#closed) return Promise.reject(new Error('The connection was given back.'));
    return new Promise((resolve, reject) => {
      this.#giveUp = reject;
      this.#running = this.#run(statement).then(resolve, (error: unknown) => {
        if (this.#engine.isFatal(error)) this.#alive = false;
        reject((this.#engine.toError?.(error) ?? error) as Error);
      });
    });
  }

  interrupt(): void {
    void this.close();
  }

  destroy(): void {
    this.#giveUp?.(new Error('The connection was given up.'));
    void this.close();
  }

  close(): Promise<void> {
    this.#alive = false;
    // A step fails only if the connection is broken, and the application's pool then drops it.
    const steps = [() => this.#session.end(false), () => this.#restore?.(), () => this.#session.release()];
    return (this.#closed ??= steps
      .reduce<Promise<unknown>>((before, step) => before.then(step).catch(() => undefined), this.#running)
      .then(() => undefined));
  }

  async #run(statement: Statement): Promise<Result> {
    const { kind, sql, parameters } = statement;
    if (kind === undefined) return this.#engine.run(this.#session, statement);
    if (kind === 'app') return toResult(await this.#session.query(sql, parameters));
    if (kind !== 'begin') await this.#session.end(kind === 'commit');
    else {
      await this.#engine.begin(this.#session, statement).catch(async (error: unknown) => {
        await this.#session.end(false).catch(() => undefined);
        throw error;
      });
    }
    return NO_RESULT;
  }
}
