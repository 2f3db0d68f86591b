import type { Transaction } from 'kysely';
import type { Operation } from '../protocol/messages.js';
import type { Value } from '../protocol/value.js';

/** `true` for every operation, or a list of those that are allowed. */
type WritePermission = boolean | readonly Operation[];

/** The values that every row of a source must have for one user. `null` asks for NULL. */
type Scope = Readonly<Record<string, Value | undefined>>;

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

interface CommonOptions<User> {
  /** The fields that identify a record: by default a table's primary key, or the key of the first of `tables`. */
  key?: readonly string[];
  /** The default order, such as `'Name, UnitPrice DESC'`. */
  sort?: string;
  /** What users may do. A source is read-only by default. */
  write?: WritePermission | ((user: User) => WritePermission | Promise<WritePermission>);
  /** Fields that never leave the server. */
  hidden?: readonly string[];
  /** Fields that users see but cannot set. */
  readonly?: readonly string[];
  /** Confines a user to the rows with these values, which new records receive. `undefined` refuses the user. */
  scope?: (user: User) => Scope | undefined | Promise<Scope | undefined>;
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
