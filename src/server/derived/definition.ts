import type { Expression } from '../../protocol/expressions/expression.js';
import type { Field, FieldType } from '../../protocol/field.js';
import type { DatePart } from '../../protocol/grouping.js';
import type { TypedSql } from '../dialects/expression-sql.js';
import { inWords } from '../sources/field-options.js';
import type { Source, SourceField, Step } from '../sources/source.js';

/** What a value depends on, beyond its own record's visible fields. */
export interface Dependencies {
  /** Whether a hidden field has a part in it. */
  readonly hidden: boolean;
  /** The other sources that it reads, to any depth. */
  readonly reads: readonly Source[];
  /** The fields of its own record that it changes with. */
  readonly uses: readonly SourceField[];
}

/** A field of the details of a record. `step` is their foreign key to it. */
export interface DetailField {
  readonly step: Step;
  readonly field: Definition;
}

/** An expression of the options, with what its names stand for. */
export interface Rule extends Dependencies {
  readonly text: string;
  readonly expression: Expression;
  readonly fields: ReadonlyMap<string, Definition>;
  readonly details: ReadonlyMap<string, DetailField>;
}

/** Where a field's value comes from. It is the same for all users, and holds no SQL but the developer's own. */
export type Definition = Dependencies & { readonly name: string; readonly spec: Field } & (
    | { readonly kind: 'stored'; readonly field: SourceField }
    | { readonly kind: 'expression'; readonly rule: Rule }
    | { readonly kind: 'sql'; readonly sql: string; readonly type: FieldType }
    | { readonly kind: 'related'; readonly step: Step; readonly target: Definition }
    // The label of a lookup whose key need not be unique.
    | { readonly kind: 'label'; readonly step: Step; readonly target: Definition }
    | { readonly kind: 'part'; readonly part: DatePart; readonly target: Definition }
    | { readonly kind: 'links'; readonly step: Step; readonly far: SourceField }
  );

export function storedDefinition(field: SourceField): Definition {
  const { name, spec, hidden } = field;
  return { kind: 'stored', field, name, spec, hidden, reads: [], uses: [field] };
}

export function combined(parts: readonly Dependencies[]): Dependencies {
  return {
    hidden: parts.some(({ hidden }) => hidden),
    reads: [...new Set(parts.flatMap(({ reads }) => reads))],
    uses: [...new Set(parts.flatMap(({ uses }) => uses))],
  };
}

/** Whether a page can evaluate a rule, given the fields that it names. */
export const isForPages = ({ hidden, details }: Rule): boolean => !hidden && details.size === 0;

/** Words that mark a field as a secret, which is never taken for a label. */
const SECRET =
  /pass(word|wd|phrase|code)|\bpass\b|\bpwd?\b|secrets?\b|token|hash(ed)?\b|\bsalt\b|digest|\b(api|private|access) ?key|\bpin\b|\botp\b|\bssn\b/;

/** The field that names a record when nothing else does: the first text that is not the key and not a secret. */
export function defaultLabel({ visible }: Source, key: SourceField | undefined): SourceField | undefined {
  const isSecret = (name: string): boolean => SECRET.test(inWords(name).toLowerCase());
  return (
    visible.find(
      (field) => field !== key && !field.spec.derived && field.spec.type === 'text' && !isSecret(field.name),
    ) ?? key
  );
}

/** A derived field, as statements read it. */
export function derivedField(
  { name, spec, hidden }: Pick<Definition, 'name' | 'spec' | 'hidden'>,
  { ref, type }: TypedSql,
): SourceField {
  const unindexed = { indexed: false, inIndex: false, origin: undefined, storage: undefined };
  return { name, spec, hidden, ref, type, mayBeNull: true, whole: false, ...unindexed };
}
