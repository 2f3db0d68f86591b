import type pg from 'pg';
import type { Statement } from '../../dialects/statement.js';

/** The methods of the driver's protocol connection that a query uses. */
interface Protocol {
  readonly stream: { cork?(): void; uncork?(): void };
  parse(message: { text: string }): void;
  bind(message: { values: unknown[] }): void;
  describe(message: { type: 'P' | 'S' }): void;
  execute(message: object): void;
  sync(): void;
}

export interface TextQueryHandlers {
  onRow(row: (string | null)[]): void;
  onEnd(end: { fields: pg.FieldDef[]; count: number }): void;
  onError(error: Error): void;
}

function toParameter(value: unknown): Buffer | string | null {
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length);
  return value === null ? null : String(value as string | number | boolean);
}

/**
 * Statements that go in one round trip, and so share a transaction even without BEGIN. Only the last one's rows count,
 * and they stay text, so no parser of the application's has a say. The driver calls the `handle` methods.
 */
export class TextQuery implements pg.Submittable {
  /** The driver sets this to hear of the end, if it has a `query_timeout`. */
  callback: ((error?: Error) => void) | undefined;
  /** Replaces the pool's, for a query that may last long. */
  query_timeout: number | undefined;
  readonly #statements: readonly Statement[];
  readonly #handlers: TextQueryHandlers;
  readonly #onlyDescribes: boolean;
  #completed = 0;
  #fields: pg.FieldDef[] = [];
  #count = 0;

  /** With `onlyDescribes`, the last statement is parsed but not run, which takes no privilege on its tables. */
  constructor(statements: readonly Statement[], handlers: TextQueryHandlers, onlyDescribes = false) {
    this.#statements = statements;
    this.#handlers = handlers;
    this.#onlyDescribes = onlyDescribes;
  }

  submit(connection: pg.Connection): void {
    const protocol = connection as unknown as Protocol;
    protocol.stream.cork?.();
    for (const [at, { sql, parameters }] of this.#statements.entries()) {
      protocol.parse({ text: sql });
      if (this.#onlyDescribes && at === this.#statements.length - 1) protocol.describe({ type: 'S' });
      else {
        protocol.bind({ values: parameters.map(toParameter) });
        protocol.execute({});
      }
    }
    protocol.sync();
    protocol.stream.uncork?.();
  }

  handleRowDescription({ fields }: { fields: pg.FieldDef[] }): void {
    this.#fields = fields;
  }

  handleDataRow({ fields }: { fields: (string | null)[] }): void {
    if (this.#completed === this.#statements.length - 1) this.#handlers.onRow(fields);
  }

  handleCommandComplete({ text }: { text: string }): void {
    this.#completed++;
    this.#count = Number(/\d+$/.exec(text)?.[0] ?? 0);
  }

  handleEmptyQuery(): void {
    this.#completed++;
  }

  handleError(error: Error): void {
    this.callback?.(error);
    this.#handlers.onError(error);
  }

  handleReadyForQuery(): void {
    this.callback?.();
    this.#handlers.onEnd({ fields: this.#fields, count: this.#count });
  }
}
