import type { ChartAnswer, ChartRequest } from './chart.js';
import type { ErrorCode } from './data-error.js';
import type { ExportFormat, ExportGroups, ValueStyle } from './export.js';
import type { Field } from './field.js';
import type { FilterOf, SortTerm, WireFilter } from './filter.js';
import type { Idempotent } from './idempotent.js';
import type { Phrase, PhraseArgs } from './phrase.js';
import type { Excerpt, Row, Wire, WireValue } from './wire.js';
import type { ImportReport, ImportRequest } from './import-messages.js';
import type { GroupLevel } from './grouping.js';
import type { OutlineAnswer, OutlineRequest, TreeSpec } from './outline.js';
import type { PivotAnswer, PivotExport, PivotSpec } from './pivot.js';
import type { Figure, Summary, SummaryKind } from './summary.js';

/** Every request is a POST of one JSON object: `{ v: PROTOCOL_VERSION, op, ... }`. */
export const PROTOCOL_VERSION = 1;

/** The most rows or keys that a client requests at once. An endpoint with a lower limit sends shorter pages. */
export const PAGE_ROWS = 100;

/** The most changes that a client puts in one write, and the most labels that it resolves. Endpoints allow as many by default. */
export const MAX_CHANGES = 20_000;

export type Operation = 'insert' | 'update' | 'delete';

/** Values by field name. They are sent as pairs, since any text is a legal name, `__proto__` included. */
export type Pairs<T> = readonly (readonly [name: string, value: T])[];

/** A foreign key from this source to another. If several sources expose the parent table, each gets a reference. */
export interface Reference {
  readonly fields: readonly string[];
  readonly source: string;
  readonly sourceFields: readonly string[];
}

/** A rule across fields. As in SQL, it is broken only when `valid` is false. */
export interface Check {
  readonly valid: string;
  readonly field?: string;
  readonly message: string;
}

/** An action that this user may run. */
export interface ActionDescription {
  readonly name: string;
  readonly label: string;
  /** A question to ask first. */
  readonly confirm?: string;
  /** The values to ask for. */
  readonly input: readonly Field[];
}

/** What a cell after those of a row's fields holds. */
export type TrailingCell =
  // A related field that was not asked for, but that the sort or one of the source's expressions uses.
  | { readonly kind: 'field'; readonly field: Field }
  | { readonly kind: 'label' }
  // Whether `readonlyWhen` holds: that of the field with this name, or else the source's.
  | { readonly kind: 'locked'; readonly name?: string }
  // Whether the action's `when` holds.
  | { readonly kind: 'action'; readonly name: string };

/** A source as this user may see it. */
export interface Description {
  /** A hash of the rest of the description, by which the server tells whether the client's copy is current. */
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
  /** What people call the source, if not by its name. */
  readonly label?: string;
  readonly trailing?: readonly TrailingCell[];
  /** The expression of `recordLabel`, if a page can evaluate it. */
  readonly recordLabel?: string;
  /** The checks that a page can evaluate. The server has the last word on them, and may have more. */
  readonly checks?: readonly Check[];
  /** The zone of `today()` in the server's expressions, if it is not UTC. */
  readonly timeZone?: string;
  readonly actions?: readonly ActionDescription[];
  /** The names of the query's `related` that lead nowhere, each with the reason. */
  readonly unresolved?: Pairs<Phrase>;
  /** Set when this user may ask for the `history` of a record. */
  readonly history?: boolean;
}

/** A query: the source, with the filter and the sort that select and order its rows. */
export interface Query {
  readonly source: string;
  /** Untyped values for a query's `?` or `:name`. */
  readonly params?: readonly WireValue[] | Readonly<Record<string, WireValue>>;
  readonly filter?: string;
  /** A filter tree, combined with `filter` by AND. */
  readonly where?: WireFilter;
  readonly sort?: string;
  /** The IANA zone in which a filter's zone-less text is read for an `instant`; UTC by default. */
  readonly timeZone?: string;
  /** The related fields and lists of links to have in the rows, after the source's own fields. */
  readonly related?: readonly string[];
  /** For a sort by `field.$label`: the field's lookup, if it is not that of its foreign key. */
  readonly sortLookups?: Pairs<LookupSpec>;
  /** Groups, outermost first, whose order leads the sort. */
  readonly groupBy?: readonly GroupLevel[];
  /** Puts each row after its parent, and adds the ancestors of those that pass the filter. It excludes `groupBy`. */
  readonly tree?: TreeSpec;
  /**
   * With `groupBy` or `tree`: names one reading of the outline, which the server may keep and use for every request with
   * the same `id`. A client takes a new `id` to see changes. Each group gets a figure for each of `summaries`.
   */
  readonly outline?: { readonly id: string; readonly summaries?: readonly Summary[] };
  /** Whether `contains`, `starts-with` and `find` take a Latin letter with any accent or none. */
  readonly ignoreAccents?: boolean;
  /**
   * The `shape` of the client's description. If it is missing or outdated, an answer with rows includes the new one.
   */
  readonly shape?: string;
}

/** The parts of a query that decide which cells a row has. */
export type RowLayout = Pick<Query, 'related' | 'sort' | 'sortLookups' | 'groupBy' | 'timeZone'>;

/** A keyset cursor: one row's cells for the fields of `Page.order`, exactly as they were received. */
export type Anchor = readonly Wire[];

/**
 * Where a page starts: at a row number, after or before an anchor, or at the end. With an anchor, `at` is the row
 * number that the client has for it, which the server uses when it cannot seek. The anchor's row is not in the page,
 * and may have been deleted.
 */
export type Place =
  | { readonly at: number }
  | { readonly after: Anchor; readonly at?: number }
  | { readonly before: Anchor; readonly at?: number }
  | { readonly end: true };

/** The rows with these numbers. It is for a tree, whose rows in sight are not neighbours. */
export interface RowNumbers {
  readonly each: readonly number[];
}

/** Part of every answer that holds rows. */
export interface Shaped {
  readonly description?: Description;
}

export interface Page extends Shaped {
  /** Always in sort order, also for `before` and `end`. */
  readonly rows: readonly Row[];
  /** Whether rows lie beyond the page, in the direction of reading: backwards for `before` and `end`. */
  readonly more: boolean;
  /** The sort that was applied: the request's, or else the source's default. */
  readonly sort: readonly SortTerm[];
  /** The fields of an anchor: the sort's, then the key's. Empty when pages can be requested only by `{ at }`. */
  readonly order: readonly string[];
  /** The sources that derived fields read, whose changes may therefore show in these rows. */
  readonly reads?: readonly string[];
}

export interface Hit extends Shaped {
  readonly row: Row | null;
  /** The row's number. Always given when the source has no anchors, and otherwise only when it costs nothing. */
  readonly index?: number;
}

/** A placeholder for a field of the row that an earlier change in the same write saved, such as a generated key. */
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

/** A change with no `Earlier` placeholders. */
export type Change = Query & Edit;

/** A change whose `values`, `params` and `where` may hold `Earlier` placeholders. */
export type LinkedChange = Omit<Query, 'params' | 'where'> & {
  readonly params?: readonly (WireValue | Earlier)[] | Readonly<Record<string, WireValue | Earlier>>;
  readonly where?: FilterOf<WireValue | Earlier>;
} & Edit<WireValue | Earlier>;

export interface ChangeResult extends Shaped {
  /** The row as the database now holds it; `null` after a delete, or when the source no longer has it. */
  readonly row: Row | null;
  /** Whether the row passes the change's `filter` and `where`. */
  readonly matches: boolean;
  /** Set when the change may also show in other rows of the source, as when they share a joined row. */
  readonly spread?: boolean;
  /**
   * In an `undoable` write: the edit that reverses this change, with whole values. Absent if none would do so exactly.
   */
  readonly undo?: Edit;
}

export type { Figure, SummaryKind };

/** A lookup's row: its untyped key, its label, and the untyped values of the request's `fields`, if it has any. */
export type Choice = readonly [key: WireValue, label: string, values?: readonly Wire[]];

/**
 * A declared source as a list of labels. `key` is by default its own key, and `label` its `recordLabel`, or else its
 * first other text field that holds no secret.
 */
export interface LookupSpec {
  readonly source: string;
  readonly key?: string;
  readonly label?: string;
}

/** A lookup with only the rows that pass a filter. */
export interface LookupQuery
  extends LookupSpec, Pick<Query, 'filter' | 'where' | 'timeZone' | 'ignoreAccents'> {
  /** The field that is being edited. Where the server has a `lookup.filter` for it, that holds too. */
  readonly of?: { readonly source: string; readonly field: string };
  /** More fields whose values each choice is to have. The answer then describes them in its own `fields`. */
  readonly fields?: readonly string[];
}

/** How a column of an export shows its field. Labels take the place of the values that have one. */
export interface ShownColumn extends ValueStyle {
  readonly lookup?: LookupSpec;
  /** Values as text, each with its label. */
  readonly choices?: Pairs<string>;
}

/** The records that an action is for: those with some keys, or all of the query's but some. */
export type ActionTarget =
  | { readonly keys: readonly (readonly Wire[])[] }
  // `count` is how many that makes, as the user was shown.
  | { readonly except: readonly (readonly Wire[])[]; readonly count: number };

/** One field of a `HistoryEntry`. Its values are untyped. One that was not logged is absent, and a long one is an excerpt. */
export interface FieldChange {
  /** The name of a field, or for an action that of an input. */
  readonly field: string;
  readonly from?: Wire;
  readonly to?: Wire;
}

/** One change of a record, from the audit. */
export interface HistoryEntry {
  /** When, as an ISO instant. */
  readonly at: string;
  /** From the endpoint's `userId`. */
  readonly user: string | null;
  /** With `action`, one was run on the record. What that wrote follows in entries of its own. */
  readonly operation: Operation | 'action';
  /** The label of the action that was run, or that made the change. */
  readonly action?: string;
  readonly undo?: true;
  readonly changes: readonly FieldChange[];
}

/** One event of the `listen` stream. Source names are spelt as in the request. */
export type Notice =
  /** The first event: the accepted sources, and the longest gap between heartbeats, in milliseconds. */
  | { readonly listening: readonly string[]; readonly heartbeat: number }
  /** The rows of these sources may have changed. */
  | { readonly changed: readonly string[] };

/** Each operation's request (without `v` and `op`) and its answer. */
export interface Operations {
  /** Lists the declared sources. */
  sources: {
    request: Record<never, never>;
    answer: {
      readonly sources: readonly {
        readonly name: string;
        readonly kind: 'table' | 'view' | 'query';
        readonly label?: string;
        /** For a table or a view that cannot be opened: the database's reason. */
        readonly unreadable?: string;
      }[];
    };
  };
  /** Describes a source without reading it, so it needs no `params`. `reload` reads the catalogue again. */
  describe: {
    request: RowLayout & {
      readonly source: string;
      readonly reload?: boolean;
    };
    answer: { readonly description: Description };
  };
  rows: {
    request: Query & {
      readonly place: Place | RowNumbers;
      readonly limit: number;
      /** Fields to send in full, never as excerpts. To limit its size, the page may then be short, with `more` set. */
      readonly whole?: readonly string[];
    };
    answer: Page;
  };
  count: { request: Query; answer: { readonly count: number } };
  /** Computes each of `summaries` over the selected rows. The figures come in the same order. */
  summary: {
    request: Query & { readonly summaries: readonly Summary[] };
    answer: { readonly figures: readonly Figure[] };
  };
  /** Gives some of the groups of `groupBy`, or of the nodes of `tree`. */
  outline: { request: Query & OutlineRequest; answer: OutlineAnswer };
  /** Gives a cross table of the selected rows, with its first `maxRows` innermost rows. */
  pivot: { request: Query & PivotSpec & { readonly maxRows: number }; answer: PivotAnswer };
  /** Streams the selected rows. With status 200 the body is the file itself; only an error is JSON. */
  export: {
    request: Query & {
      readonly format: ExportFormat;
      /** By default all, in their order. */
      readonly fields?: readonly string[];
      /** One for each field; by default their names. */
      readonly headers?: readonly string[];
      /** One for each field, as a table shows them. */
      readonly shown?: readonly ShownColumn[];
      /** For XLSX with `groupBy`. */
      readonly groups?: ExportGroups;
      /** For XLSX: the language by which currencies and dates are laid out. Without it, dates show as ISO. */
      readonly locale?: string;
      readonly dateFormat?: 'local' | 'iso' | 'text';
      /** For CSV; a comma by default. */
      readonly delimiter?: ',' | ';';
      /** For CSV: the decimal sign of numbers; a point by default. */
      readonly decimal?: '.' | ',';
      /** Writes a cross table in place of the rows. `headers` and `shown` are then for its levels, and last for its figures. */
      readonly pivot?: PivotExport;
    };
    answer: never;
  };
  /** Computes a summary for each category and series of the selected rows. */
  chart: { request: Query & ChartRequest; answer: ChartAnswer };
  /** Counts the rows before an anchor. */
  position: { request: Query & { readonly anchor: Anchor }; answer: { readonly index: number } };
  /** Among the selected rows, finds the one with a key, or the first that passes `match`. */
  locate: {
    request: Query & ({ readonly key: readonly Wire[] } | { readonly match: WireFilter });
    answer: Hit;
  };
  /** Finds the next cell that contains a text, wrapping once, so that the starting cell is tried last. */
  find: {
    request: Query & {
      readonly text: string;
      /** The fields to search, in the order of a row's cells. */
      readonly fields: readonly string[];
      /** Fields that show a lookup's label, which is then searched in place of their value. */
      readonly lookups?: Pairs<LookupSpec>;
      /** For fields whose format shows another text than the database has: the condition that the text stands for. */
      readonly shown?: Pairs<WireFilter>;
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
    request: Query & { readonly field: string } & (
        { readonly key: readonly Wire[] } | { readonly at: number }
      );
    /** If the value is long, `excerpt` is what a row holds in its place, digest included. */
    answer: { readonly value: WireValue; readonly excerpt?: Excerpt };
  };
  /** Lists the changes of the record with a key, the latest first. `at` is the `next` of the answer before. */
  history: {
    request: Query & { readonly key: readonly Wire[]; readonly at?: number };
    answer: { readonly entries: readonly HistoryEntry[]; readonly next?: number };
  };
  /** Gives a label for each untyped key, in their order; `null` for a key with no row. */
  labels: {
    request: LookupSpec & { readonly keys: readonly WireValue[] };
    answer: { readonly labels: readonly (string | null)[] };
  };
  /** Lists the rows whose label contains `search` in any letter case, after the one whose key it is. */
  choices: {
    request: LookupQuery & {
      readonly search?: string;
      /** More fields to search. */
      readonly columns?: readonly string[];
      readonly at?: number;
      readonly limit: number;
    };
    answer: {
      readonly choices: readonly Choice[];
      readonly fields?: readonly Field[];
      readonly more: boolean;
    };
  };
  /**
   * Finds the rows for each of `labels`, in their order. It returns at most two for a label, which is enough to show
   * that it is ambiguous. Exact matches win; letter case is ignored only when there is none.
   */
  resolve: {
    request: LookupQuery & { readonly labels: readonly string[] };
    answer: { readonly matches: readonly (readonly Choice[])[]; readonly fields?: readonly Field[] };
  };
  /**
   * Subscribes to changes of sources. With status 200 the body is a stream of `Notice` events; only an error is JSON.
   */
  listen: { request: { readonly sources: readonly string[] }; answer: never };
  /** Makes all of the changes in one transaction, or none. */
  write: {
    request: Idempotent & {
      readonly changes: readonly LinkedChange[];
      /** Asks for each result's `undo`. */
      readonly undoable?: boolean;
      /**
       * Marks the changes as `undo` edits. The server refuses one that would affect other rows, or not restore its
       * values.
       */
      readonly undoing?: boolean;
    };
    answer: { readonly results: readonly ChangeResult[] };
  };
  /**
   * Writes a file's rows in one transaction. The request is an upload, and its answer comes after lines of progress.
   *
   * Sent without the file, it withdraws its id: an attempt that has taken effect gives its answer, and any other never will.
   */
  import: {
    request: Idempotent & Query & ImportRequest;
    answer:
      // `results` are those of the writes, if all of them can be undone.
      (ImportReport & { readonly results?: readonly ChangeResult[] }) | { readonly withdrawn: true };
  };

  /** Runs one of the source's actions, in one transaction. */
  action: {
    request: Idempotent &
      Query & { readonly name: string; readonly records: ActionTarget; readonly input?: Pairs<WireValue> };
    answer: {
      /** How many records it ran on. */
      readonly count: number;
      /** The sources whose rows it may have changed. */
      readonly changed: readonly string[];
      readonly message?: string;
    };
  };
}

export type Op = keyof Operations;
export type RequestOf<O extends Op> = Operations[O]['request'];
export type AnswerOf<O extends Op> = Operations[O]['answer'];

/** A request that writes. */
export type WriteRequest = RequestOf<'write' | 'action' | 'import'>;

/** Any request, told apart by `op`. */
export type AnyRequest = { [O in Op]: { readonly op: O } & RequestOf<O> }[Op];

/** Describes a row that someone else has changed or deleted since the client read it. */
export interface Conflict extends Shaped {
  /** The row as it is now; `null` when it is gone. */
  readonly theirs: Row | null;
  /** The fields whose stored value is no longer the change's `original`. */
  readonly fields: readonly string[];
  /** The conflicts of the write's later changes, with their positions. */
  readonly others?: readonly (Conflict & { readonly change: number })[];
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

/** Part of every answer, errors included. */
export interface Envelope {
  readonly v: typeof PROTOCOL_VERSION;
  /** An opaque token for `write`, from an endpoint that keeps write ids in memory. */
  readonly instance?: string;
  readonly error?: WireError;
}
