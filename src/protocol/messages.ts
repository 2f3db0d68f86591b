import type { ErrorCode } from './data-error.js';
import type { Field, FieldType } from './field.js';
import type { FilterOf, SortTerm, WireFilter } from './filter.js';
import type { Phrase, PhraseArgs } from './phrase.js';
import type { Excerpt, Row, Wire, WireValue } from './wire.js';

/** Every request is a POST of one JSON object: `{ v: PROTOCOL_VERSION, op, ... }`. */
export const PROTOCOL_VERSION = 1;

/** The most rows or keys that a client asks for at once. An endpoint with a lower limit sends shorter pages. */
export const PAGE_ROWS = 100;

/** The most changes that a client puts in one write, and the most labels that it resolves. Endpoints allow as many by default. */
export const MAX_CHANGES = 20_000;

export type Operation = 'insert' | 'update' | 'delete';

/** Values by field name. They travel as pairs, since any text is a legal name, `__proto__` included. */
export type Pairs<T> = readonly (readonly [name: string, value: T])[];

/** A foreign key from this source to another declared one; there is one for each source on the other table. */
export interface Reference {
  readonly fields: readonly string[];
  readonly source: string;
  readonly sourceFields: readonly string[];
}

/** A source as this user may see it. */
export interface Description {
  /** Changes whenever the rest of the description does. */
  readonly shape: string;
  readonly fields: readonly Field[];
  /** The names of the key's fields; empty when the source has no key. */
  readonly key: readonly string[];
  readonly references: readonly Reference[];
  readonly operations: readonly Operation[];
  /** Set when this user may delete, and a foreign key deletes the rows that refer to a deleted one. */
  readonly cascades?: boolean;
  /** Why `operations` is empty. */
  readonly readOnlyReason?: Phrase;
}

/** Which rows of a source, in which order. */
export interface Question {
  readonly source: string;
  /** Untyped values for a query's `?` or `:name`. */
  readonly params?: readonly WireValue[] | Readonly<Record<string, WireValue>>;
  readonly filter?: string;
  /** Holds together with `filter`. */
  readonly where?: WireFilter;
  readonly sort?: string;
  /** The IANA zone in which a filter's zone-less text is read for an `instant`; UTC by default. */
  readonly timeZone?: string;
  /** The shape that the client knows. When it is missing or outdated, an answer with rows brings a description. */
  readonly shape?: string;
}

/** A place in an order: one row's cells for the fields of `Page.order`, as they were received. */
export type Anchor = readonly Wire[];

/**
 * Where a page lies. With an anchor, `at` is the client's idea of that anchor's row number: the server falls
 * back on it when it cannot seek. The anchor's row need not exist any longer, and is not in the page.
 */
export type Place =
  | { readonly at: number }
  | { readonly after: Anchor; readonly at?: number }
  | { readonly before: Anchor; readonly at?: number }
  | { readonly end: true };

/** Part of every answer that holds rows. */
export interface Shaped {
  readonly description?: Description;
}

export interface Page extends Shaped {
  /** Always in the question's order, also for `before` and `end`. */
  readonly rows: readonly Row[];
  /** Whether rows lie beyond the page, in the direction of reading: backwards for `before` and `end`. */
  readonly more: boolean;
  /** The sort in force: the question's, else the source's default. */
  readonly sort: readonly SortTerm[];
  /** The fields of an anchor: the sort's, then the key's. Empty when only `{ at }` can place a page. */
  readonly order: readonly string[];
}

export interface Hit extends Shaped {
  readonly row: Row | null;
  /** The row's number. Always given when the source has no anchors, and otherwise only when it costs nothing. */
  readonly index?: number;
}

/** Stands for a field of the row that an earlier change of the same write left, such as a generated key. */
export interface Earlier {
  /** The position of an insert or an update in `changes`. */
  readonly change: number;
  readonly field: string;
}

/** What a change does to one row, with values of type `V`. */
export type Edit<V = WireValue> =
  | { readonly operation: 'insert'; readonly values: Pairs<V> }
  | {
      readonly operation: 'update';
      readonly key: readonly Wire[];
      readonly values: Pairs<V>;
      /** For each field of `values`, the cell that the edit started from. */
      readonly original: Pairs<Wire>;
    }
  | { readonly operation: 'delete'; readonly key: readonly Wire[]; readonly original: Pairs<Wire> };

/** A change all of whose values are known. */
export type Change = Question & Edit;

/** A change in whose `values`, `params` and `where` any value may await an earlier change. */
export type LinkedChange = Omit<Question, 'params' | 'where'> & {
  readonly params?: readonly (WireValue | Earlier)[] | Readonly<Record<string, WireValue | Earlier>>;
  readonly where?: FilterOf<WireValue | Earlier>;
} & Edit<WireValue | Earlier>;

export interface ChangeResult extends Shaped {
  /** The row as the database now holds it; `null` after a delete, or when the source no longer has it. */
  readonly row: Row | null;
  /** Whether the row passes the change's `filter` and `where`. */
  readonly matches: boolean;
  /** Set when other rows of the source may show something new too, as when they share a joined row. */
  readonly spread?: boolean;
  /** In an `undoable` write: the edit that takes this change back, with whole values. Absent if none does so faithfully. */
  readonly undo?: Edit;
}

/** `sum` and `avg` suit numbers; `min` and `max` all but `json`, `binary` and `other`; `count` counts what is not NULL. */
export type SummaryKind = 'sum' | 'avg' | 'min' | 'max' | 'count';

/** One figure of a summary. It is NULL when there is no value to make it from, but a count is then 0. */
export interface Figure {
  /** By which `value` is read: the field's own, but `integer` for a count and `decimal` for an average of integers. */
  readonly type: FieldType;
  /** Exact, but that an average of integers or decimals is rounded to two more places than its field declares. */
  readonly value: Wire;
}

/** A lookup's row: its untyped key, and its label. */
export type Choice = readonly [key: WireValue, label: string];

/** A declared source as a list of labels. `key` is by default its own key, and `label` its first other text field. */
export interface LookupSpec {
  readonly source: string;
  readonly key?: string;
  readonly label?: string;
}

/** One event of the stream that answers `listen`. Sources are named as the request spelt them. */
export type Notice =
  /** The first: the sources that will be told of, and the longest silence of a sound stream, in milliseconds. */
  | { readonly listening: readonly string[]; readonly heartbeat: number }
  /** These may hold something new. */
  | { readonly changed: readonly string[] };

/** Each operation's request, less `v` and `op`, and its answer. */
export interface Operations {
  /** Lists the declared sources. */
  sources: {
    request: Record<never, never>;
    answer: {
      readonly sources: readonly { readonly name: string; readonly kind: 'table' | 'view' | 'query' }[];
    };
  };
  /** Describes a source without reading it, so it needs no `params`. `reload` reads the catalogue again. */
  describe: {
    request: { readonly source: string; readonly reload?: boolean };
    answer: { readonly description: Description };
  };
  rows: {
    request: Question & {
      readonly place: Place;
      readonly limit: number;
      /** Fields that come whole, never as excerpts. To bound its size the page may then be short, with `more` set. */
      readonly whole?: readonly string[];
    };
    answer: Page;
  };
  count: { request: Question; answer: { readonly count: number } };
  /** Gives a figure over the question's rows for each of `summaries`, in their order. */
  summary: {
    request: Question & {
      readonly summaries: readonly { readonly field: string; readonly kind: SummaryKind }[];
    };
    answer: { readonly figures: readonly Figure[] };
  };
  /** Streams the question's rows. Only a refusal is JSON: with status 200 the body is the CSV file itself. */
  export: {
    request: Question & {
      readonly format: 'csv';
      /** By default all, in their order. */
      readonly fields?: readonly string[];
      /** One for each field; by default their names. */
      readonly headers?: readonly string[];
      /** A comma by default. */
      readonly delimiter?: ',' | ';';
      /** The decimal sign of numbers; a point by default. */
      readonly decimal?: '.' | ',';
    };
    answer: never;
  };
  /** Counts the rows before an anchor. */
  position: { request: Question & { readonly anchor: Anchor }; answer: { readonly index: number } };
  /** Finds the question's row with a key's cells, or its first row that passes `match`. */
  locate: {
    request: Question & ({ readonly key: readonly Wire[] } | { readonly match: WireFilter });
    answer: Hit;
  };
  /** Finds the next cell that contains a text, wrapping once, so that the starting cell is tried last. */
  find: {
    request: Question & {
      readonly text: string;
      /** The fields to search, in the order of a row's cells. */
      readonly fields: readonly string[];
      /** Fields that show a lookup's label, which is then searched in place of their value. */
      readonly lookups?: Pairs<LookupSpec>;
      /**
       * The starting cell: its row by anchor, or by number when the source has no anchors. With no `field` the
       * search starts with all of that row; with no `from`, at the near end of the source.
       */
      readonly from?: { readonly anchor?: Anchor; readonly at?: number; readonly field?: string };
      readonly caseSensitive?: boolean;
      readonly backwards?: boolean;
    };
    answer: Hit & { readonly field?: string };
  };
  /** Reads one whole value: by key, or by row number when the source has no key. */
  load: {
    request: Question & { readonly field: string } & (
        { readonly key: readonly Wire[] } | { readonly at: number }
      );
    /** `excerpt`, with its digest, is what a row holds in place of the value, if it is long. */
    answer: { readonly value: WireValue; readonly excerpt?: Excerpt };
  };
  /** Gives a label for each untyped key, in their order; `null` for a key with no row. */
  labels: {
    request: LookupSpec & { readonly keys: readonly WireValue[] };
    answer: { readonly labels: readonly (string | null)[] };
  };
  /** Lists untyped keys with their labels, which contain `search` in any letter case. */
  choices: {
    request: LookupSpec & { readonly search?: string; readonly at?: number; readonly limit: number };
    answer: {
      readonly choices: readonly Choice[];
      readonly more: boolean;
    };
  };
  /**
   * Finds the rows with each of `labels`, in their order: none, one, or two of several. Rows with exactly that label
   * win; only when there is none do those count that have it in another letter case.
   */
  resolve: {
    request: LookupSpec & { readonly labels: readonly string[] };
    answer: { readonly matches: readonly (readonly Choice[])[] };
  };
  /** Tells of changes to sources. Only a refusal is JSON: with status 200 the body is a stream of `Notice` events. */
  listen: { request: { readonly sources: readonly string[] }; answer: never };
  /** Makes all of the changes in one transaction, or none. */
  write: {
    request: {
      /** Random, and the same in a repeat, which gets the first answer. */
      readonly id: string;
      /** Set when an earlier attempt with this id may have arrived somewhere. */
      readonly retry?: boolean;
      /**
       * The `instance` of an earlier answer, the same in every attempt. An endpoint that keeps ids in memory runs
       * the write only if the token is its own, which is what lets it run a retry that it has never seen.
       */
      readonly instance?: string;
      readonly changes: readonly LinkedChange[];
      /** Asks for each result's `undo`. */
      readonly undoable?: boolean;
      /** Says that the changes are `undo` edits. One that would reach other rows, or not restore its values, is refused. */
      readonly undoing?: boolean;
    };
    answer: { readonly results: readonly ChangeResult[] };
  };
}

export type Op = keyof Operations;
export type RequestOf<O extends Op> = Operations[O]['request'];
export type AnswerOf<O extends Op> = Operations[O]['answer'];

/** Any request, told apart by `op`. */
export type AnyRequest = { [O in Op]: { readonly op: O } & RequestOf<O> }[Op];

/** What someone else did to a row that a change started from. */
export interface Conflict extends Shaped {
  /** The row as it is now; `null` when it is gone. */
  readonly theirs: Row | null;
  /** The fields in dispute. */
  readonly fields: readonly string[];
}

/** The `error` of an answer with a 4xx or 5xx status. */
export interface WireError {
  readonly code: ErrorCode;
  readonly message: string;
  /** With `args`, the message in its translatable form. */
  readonly template?: string;
  readonly args?: PhraseArgs;
  readonly field?: string;
  /** The position of the change that a write was refused for. */
  readonly change?: number;
  readonly conflict?: Conflict;
  /** Set when a first attempt named another instance. Nothing was written, so the client may send it afresh. */
  readonly misdirected?: true;
}

/** Part of every answer, refusals included. */
export interface Envelope {
  readonly v: typeof PROTOCOL_VERSION;
  /** An opaque token for `write`, from an endpoint that keeps write ids in memory. */
  readonly instance?: string;
  readonly error?: WireError;
}
