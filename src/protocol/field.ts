/** What a field holds, whatever the engine calls it. */
export type FieldType =
  | 'integer'
  | 'decimal'
  | 'float'
  | 'text'
  | 'enum'
  | 'boolean'
  | 'date'
  | 'time'
  | 'datetime'
  | 'instant'
  | 'json'
  | 'binary'
  | 'other';

/** One field of a source, as the database's catalogue describes it. */
export interface Field {
  readonly name: string;
  /** What people see in headers, forms and messages. */
  readonly label: string;
  readonly type: FieldType;
  readonly nullable: boolean;
  /** Whether the field is part of the source's key. */
  readonly key: boolean;
  /** Whether the database derives the value from other fields. */
  readonly computed: boolean;
  /** Whether this user may set the field. */
  readonly writable: boolean;
  /** Set when a record cannot be saved without a value, and nothing on the server would supply one. */
  readonly required?: boolean;
  /** Set for a field outside the key that has a unique index to itself. */
  readonly unique?: boolean;
  /** Set when the database numbers the new records that leave this field out. */
  readonly autoIncrement?: boolean;
  /** The most characters of a text, or bytes of a binary value. */
  readonly length?: number;
  /** The most digits of a decimal. */
  readonly precision?: number;
  /** The digits after the point: of a decimal, or of a time's seconds. */
  readonly scale?: number;
  /** The values of an enum, in their declared order. */
  readonly choices?: readonly string[];
  /** The database's default, for people to read: a literal's text, or an SQL expression. */
  readonly default?: string;
  /** The declared source, and its field, that this field alone refers to. */
  readonly foreignKey?: { readonly source: string; readonly field: string };
}

/** The position of a name among others: an exact match wins, then any letter case. -1 when there is none. */
export function positionOf(fields: readonly { readonly name: string }[], name: string): number {
  const exact = fields.findIndex((field) => field.name === name);
  return exact >= 0 ? exact : fields.findIndex((field) => field.name.toLowerCase() === name.toLowerCase());
}
