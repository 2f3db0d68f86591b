import type { Transaction } from 'kysely';
import type { FieldPresentation, FieldType, LookupRules } from '../protocol/field.js';
import type { Check, Operation } from '../protocol/messages.js';
import type { Value } from '../protocol/value.js';
import { type Filter } from '../protocol/filter.js';

/** `true` for every operation, or a list of those that are allowed. */
type WritePermission = boolean | readonly Operation[];

/** The values that every row of a source must have for one user. `null` asks for NULL, and a list for any of its values. */
type Scope = Readonly<Record<string, Value | readonly Value[] | undefined>>;

/** A setting, or the function that gives it for a user. */
type ByUser<User, T> = T | ((user: User) => T | Promise<T>);

type NamesByUser<User> =
  readonly string[] | ((user: User) => readonly string[] | false | Promise<readonly string[] | false>);

/** Fields that have their column's name, or a map from the names of fields to those of columns. */
export type ColumnMap = readonly string[] | Readonly<Record<string, string>>;

/** A table to which a query's fields are written. */
export interface TableOptions {
  table: string;
  /** The fields that identify the table's row. */
  key: ColumnMap;
  /** The fields that are stored in this table. */
  columns: ColumnMap;
}

/** One change, as `beforeWrite` sees it. */
export interface WriteContext<User = unknown> {
  /** The name of the source. */
  readonly source: string;
  readonly operation: Operation;
  /** What will be written, by field. Change it in place; hidden and read-only fields may be set too. */
  readonly values: Record<string, Value>;
  /** The record as it is stored, hidden fields included, blobs and long texts left out. `null` for an insert. */
  readonly record: Readonly<Record<string, Value>> | null;
  readonly user: User;
  /** The write's own transaction. A statement that fails in it fails the write. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Kysely's way to say that the schema is not known.
  readonly trx: Transaction<any>;
}

interface MadeChange<User, O extends Operation, Before, After> extends Omit<
  WriteContext<User>,
  'values' | 'record'
> {
  readonly operation: O;
  /** The values of the record's key, generated ones included. */
  readonly key: readonly Value[];
  /** The record with its hidden fields, less blobs and long texts. `null` for an insert. */
  readonly before: Before;
  /** The same as it is now stored. `null` for a delete. */
  readonly after: After;
}

/** One change that has been made, as `afterWrite` sees it. */
export type AfterWriteContext<User = unknown> =
  | MadeChange<User, 'insert', null, StoredRecord>
  | MadeChange<User, 'update', StoredRecord, StoredRecord>
  | MadeChange<User, 'delete', StoredRecord, null>;

/** How a value is named, shown and checked. */
interface ValueOptions extends Omit<FieldPresentation, 'min' | 'max'> {
  label?: string;
  /** Refuses NULL and an empty text. */
  required?: boolean;
  min?: number | bigint | string;
  max?: number | bigint | string;
  /** An expression for the value that is taken when none is given, such as `'today() + 14'` or `"'open'"`. */
  default?: string | number | boolean;
  /** The source whose key this is. It settles which of several is meant, or stands in for a foreign key. */
  references?: string;
}

/** What a source's `fields` option says of one field. */
export interface FieldOptions extends ValueOptions {
  /** What the column holds, where its own type does not say. */
  type?: FieldType;
  /** How the column keeps a time, or the pair of values that it keeps for true and false. */
  storage?:
    | 'epoch-seconds'
    | 'epoch-milliseconds'
    | 'julian'
    | 'iso-text'
    | readonly [string | number, string | number];
  /** A condition on the stored record, under which the field cannot be changed. */
  readonlyWhen?: string;
  /** Which records the field may refer to, and what a choice copies. It holds for every write. */
  lookup?: LookupRules;
}

/** One value that an action asks for. */
export interface InputOptions extends ValueOptions {
  /** By default `text`, or the type of the key of `references`. */
  type?: FieldType;
  choices?: readonly string[];
}

/** A record as it is stored, with hidden and computed fields, and without blobs and long texts. */
type StoredRecord = Readonly<Record<string, Value>>;
type Values = Readonly<Record<string, Value | Date | undefined>>;

/** What an action's `run` is given. All of it is valid only until `run` has settled. */
export interface ActionContext<User = unknown> {
  /** The chosen records, which are locked. */
  readonly records: readonly StoredRecord[];
  readonly input: Readonly<Record<string, Value>>;
  readonly user: User;
  /** Changes one of `records`, under the source's rules and `beforeWrite`. Gives it as it then is. */
  update(record: StoredRecord, values: Values): Promise<StoredRecord | null>;
  delete(record: StoredRecord): Promise<void>;
  /** Adds a record to any source, under its rules and the user's scope. */
  insert(source: string, values: Values): Promise<StoredRecord | null>;
  /** The action's own transaction. What is written with it passes no rule, scope or hook. */
  readonly trx: WriteContext['trx'];
}

/** Something that users can have done to the records that they choose. */
export interface ActionOptions<User = unknown> {
  label?: string;
  /** A question to ask first. */
  confirm?: string;
  /** A condition that each record must meet. */
  when?: string;
  /** Who may run it. By default, whoever may update the source. */
  allow?: (user: User) => boolean | Promise<boolean>;
  input?: Readonly<Record<string, InputOptions>>;
  /** Runs in one transaction, and again if that is repeated. Throw a `DataError` to refuse. */
  run(context: ActionContext<User>): ActionResult | Promise<ActionResult>;
}

type ActionResult = void | { readonly message?: string };

interface CommonOptions<User> {
  /** What people call the source. */
  label?: string;
  /** An expression that names a record, such as `"first_name || ' ' || last_name"`. */
  recordLabel?: string;
  fields?: Readonly<Record<string, FieldOptions>>;
  /** Read-only fields, each an expression or the engine's own SQL. */
  computed?: Readonly<Record<string, string | { readonly sql: string; readonly type: FieldType }>>;
  /** Rules across fields, which every record must keep as it is saved. */
  checks?: readonly Check[];
  /** A condition on the stored record, under which it cannot be changed or deleted. */
  readonlyWhen?: string;
  /** A foreign key to the same source. No write may then put a record under itself, or under one below it. */
  tree?: string;
  actions?: Readonly<Record<string, ActionOptions<User>>>;
  /** The fields that identify a record: by default a table's primary key, or the key of the first of `tables`. */
  key?: readonly string[];
  /** The default order, such as `'Name, UnitPrice DESC'`. */
  sort?: string;
  /** What users may do. A source is read-only by default. */
  write?: ByUser<User, WritePermission>;
  /** Fields that never leave the server. */
  hidden?: NamesByUser<User>;
  /** Fields that users see but cannot set. */
  readonly?: NamesByUser<User>;
  /** Confines a user to the rows with these values, which new records receive. `undefined` refuses the user. */
  scope?: (user: User) => Scope | undefined | Promise<Scope | undefined>;
  /** Confines a user to the rows that pass a filter, before a write and after it. `undefined` refuses the user. */
  where?: (user: User) => Filter | undefined | Promise<Filter | undefined>;
  /** Lets users see the audit of the records that they can read. */
  history?: ByUser<User, boolean>;
  /** Runs after each change, an undo too, in its transaction. Throw a `DataError` to refuse it. */
  afterWrite?: (context: AfterWriteContext<User>) => unknown;
  /**
   * Runs before each change, and again if the transaction is repeated. Throw a `DataError` to refuse it. It may
   * take as long as one statement.
   */
  beforeWrite?: (context: WriteContext<User>) => void | Promise<void>;
}

/** A table, a view or a query that the endpoint exposes. */
export type SourceOptions<User = unknown> = CommonOptions<User> &
  (
    | {
        /** The name of a table or a view. */
        table: string;
        query?: undefined;
        tables?: undefined;
      }
    | {
        /** One SELECT, with `?` or `:name` for its parameters. */
        query: string;
        /** Where changes go. Inserts and deletes go to the first table. */
        tables?: readonly TableOptions[];
        table?: undefined;
      }
  );

/** The sources by name, or every table and view under its own name. */
export type Sources<User = unknown> = 'all' | 'all-writable' | Readonly<Record<string, SourceOptions<User>>>;
