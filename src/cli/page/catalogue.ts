import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import {
  PROTOCOL_VERSION,
  type AnswerOf,
  type Envelope,
  type Op,
  type Reference,
  type RequestOf,
} from '../../protocol/messages.js';

export type Listing = AnswerOf<'sources'>['sources'][number];

/** A foreign key, seen from the source that it points to. */
export interface Detail extends Reference {
  /** The source that has the foreign key. */
  readonly from: string;
  readonly label: string;
  readonly allFields: readonly Field[];
}

/** Leaves the browser's other connections to the table that is opening. */
const DESCRIBE_AT_ONCE = 3;

async function ask<O extends Op>(op: O, request: RequestOf<O>): Promise<AnswerOf<O>> {
  let answer: Envelope & AnswerOf<O>;
  try {
    const body = JSON.stringify({ v: PROTOCOL_VERSION, op, ...request });
    const response = await fetch('/api', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    answer = (await response.json()) as typeof answer;
  } catch (cause) {
    throw new DataError('The server cannot be reached.', { code: 'network', cause });
  }
  if (answer.error) throw new DataError(answer.error.template ?? answer.error.message, answer.error);
  return answer;
}

/** The endpoint's sources, and the foreign keys between them. */
export class Catalogue {
  readonly sources: readonly Listing[];
  readonly #foreignKeys = new Map<string, Promise<readonly Detail[]>>();

  static async load(): Promise<Catalogue> {
    return new Catalogue((await ask('sources', {})).sources);
  }

  constructor(sources: readonly Listing[]) {
    this.sources = [...sources].sort((a, b) =>
      (a.label ?? a.name).localeCompare(b.label ?? b.name, undefined, { numeric: true }),
    );
  }

  get readable(): Listing[] {
    return this.sources.filter(({ unreadable }) => unreadable === undefined);
  }

  /** The database's reason, for a source that cannot be read. */
  reasonAgainst(name: string): string | undefined {
    return this.sources.find((source) => source.name === name)?.unreadable;
  }

  /** What people call a source. */
  labelOf(name: string): string {
    return this.sources.find((source) => source.name === name)?.label ?? name;
  }

  /** The foreign keys that point to a source. */
  async detailsOf(master: string): Promise<Detail[]> {
    const details: Detail[] = [];
    const { readable } = this;
    for (let at = 0; at < readable.length; at += DESCRIBE_AT_ONCE) {
      const batch = readable.slice(at, at + DESCRIBE_AT_ONCE).map(({ name }) => this.#foreignKeysOf(name));
      details.push(...(await Promise.all(batch)).flat().filter(({ source }) => source === master));
    }
    return details;
  }

  #foreignKeysOf(from: string): Promise<readonly Detail[]> {
    const foreignKeys =
      this.#foreignKeys.get(from) ??
      ask('describe', { source: from }).then(
        ({ description: { references, fields, label = from } }) =>
          references.map((reference) => ({ ...reference, from, label, allFields: fields })),
        () => {
          // One broken view must not take every other table's details with it. It says what is wrong when opened.
          this.#foreignKeys.delete(from);
          return [];
        },
      );
    this.#foreignKeys.set(from, foreignKeys);
    return foreignKeys;
  }
}
