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

/** How a value is shown and typed. It never changes what is stored. */
export const FORMATS = [
  'number',
  'currency',
  'percent',
  'date',
  'time',
  'datetime',
  'email',
  'url',
  'phone',
  'image',
  'checkbox',
] as const;

export type FieldFormat = (typeof FORMATS)[number];

/** What the server's `fields` option, and the attributes of the same names, can say of a field. */
export interface FieldPresentation {
  /** A sentence or two that stand beside the field's editor. */
  readonly help?: string;
  readonly placeholder?: string;
  readonly format?: FieldFormat;
  /** The ISO code for the format `currency`. */
  readonly currency?: string;
  /** The decimal places to show. */
  readonly decimals?: number;
  /** The least and the greatest value, as plain or ISO text. */
  readonly min?: string;
  readonly max?: string;
  /** A regular expression that all of a text must match. */
  readonly pattern?: string;
  /** Whether an emptied text editor gives NULL. */
  readonly emptyAsNull?: boolean;
}

/** The rules of a lookup, each written as the attribute `lookup-…` of its name is. */
export interface LookupRules {
  readonly filter?: string;
  readonly link?: string;
  readonly fill?: string;
}

/** One field of a source, as the database's catalogue and the server's options describe it. */
export interface Field extends FieldPresentation {
  readonly name: string;
  /** What people see in headers, forms and messages. */
  readonly label: string;
  readonly type: FieldType;
  readonly nullable: boolean;
  /** Whether the field is part of the source's key. */
  readonly key: boolean;
  /** Whether the database or the server derives the value from other fields. */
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
  /** Set for a boolean whose column also holds other whole numbers than 0 and 1. It then takes them too. */
  readonly holdsNumbers?: boolean;
  /** The database's default, for people to read: a literal's text, or an SQL expression. */
  readonly default?: string;
  /** The declared source, and its field, that this field alone refers to. */
  readonly foreignKey?: { readonly source: string; readonly field: string };
  /** Set when the server's options require the field, so that an empty text will not do either. */
  readonly notEmpty?: boolean;
  /** What a simple CHECK of the database allows, which gives an editor its choices and bounds. */
  readonly allowed?: { readonly choices?: readonly string[]; readonly min?: string; readonly max?: string };
  /** The rules that the server holds a lookup of this field to. */
  readonly lookup?: LookupRules;
  /** The expression for the value that a new record gets unless it is given one. */
  readonly initial?: string;
  /** Set for a field that no column of the source holds: one of `computed`, a related field or a list of links. */
  readonly derived?: Derivation;
  /** @internal For a computed decimal without a `scale`: the most places that it can have. */
  readonly mostPlaces?: number;
}

/** Where the value of a field without a column comes from. `uses` names the source's own fields that it changes with. */
export type Derivation =
  // The expression is left out where only the database can evaluate it. `details` are the sources that it totals.
  | {
      readonly kind: 'computed';
      readonly uses: readonly string[];
      readonly expression?: string;
      readonly details?: readonly string[];
    }
  // It is `field` of the record of `source` whose `sourceFields` equal `uses`.
  | {
      readonly kind: 'related';
      readonly uses: readonly string[];
      readonly source: string;
      readonly sourceFields: readonly string[];
      readonly field: string;
    }
  // Its value is a JSON list of the keys, as text, that the junction source links the record to.
  | { readonly kind: 'links'; readonly uses: readonly string[]; readonly through: string };

/** False for a related field and a list of links, which a source has only because some element asked for them. */
export const isOwnField = ({ derived }: Field): boolean => !derived || derived.kind === 'computed';

/** The name that stands for a record's label where a field's name goes, as in the sort `customer_id.$label`. */
export const RECORD_LABEL = '$label';

/** The name of the field that lists a record's links through a junction source. `far` is the junction's other field. */
export const linksName = (through: string, far = ''): string => `${through}[${far}]`;

/** The position of a name among others: an exact match wins, then any letter case. -1 when there is none. */
export function positionOf(fields: readonly { readonly name: string }[], name: string): number {
  const exact = fields.findIndex((field) => field.name === name);
  return exact >= 0 ? exact : fields.findIndex((field) => field.name.toLowerCase() === name.toLowerCase());
}
