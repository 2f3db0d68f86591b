import { toSwitch } from '../../binding/values/to-switch.js';
import type { FieldFormat } from '../../protocol/field.js';
import {
  optionalProperty,
  RowbindElement,
  switchProperty,
  type NormalizedProperty,
} from '../shared/rowbind-element.js';

const isUnset = (input: unknown): boolean => input === undefined || input === null || input === '';

/** Text, though a framework may assign a number. */
const boundProperty = (attribute: string): NormalizedProperty => ({
  attribute,
  normalize: (input) => (isUnset(input) ? undefined : String(input)),
});

/** An element that shows a field's values in a format. What it leaves unsaid is as the server's `fields` option has it. */
export class FormattedElement extends RowbindElement {
  static override properties: Record<string, NormalizedProperty> = {
    format: optionalProperty('format'),
    currency: optionalProperty('currency'),
    decimals: { attribute: 'decimals', normalize: (input) => (isUnset(input) ? undefined : Number(input)) },
  };

  /** How values are shown and typed. It never changes what is stored. */
  declare format: FieldFormat | undefined;
  /** The ISO code for the format `currency`, such as `EUR`. */
  declare currency: string | undefined;
  /** The decimal places to show. An editor shows all that are stored. */
  declare decimals: number | undefined;
}

/** What `<data-column>` and `<data-field>` can both say of a field. Their rules add to the server's. */
export class FieldElement extends FormattedElement {
  static override properties: Record<string, NormalizedProperty> = {
    help: optionalProperty('help'),
    placeholder: optionalProperty('placeholder'),
    required: switchProperty('required'),
    min: boundProperty('min'),
    max: boundProperty('max'),
    pattern: optionalProperty('pattern'),
    emptyAsNull: {
      attribute: 'empty-as-null',
      normalize: (input) => (input === undefined || input === null ? undefined : toSwitch(input)),
    },
    readOnlyWhen: optionalProperty('readonly-when'),
    lookup: switchProperty('lookup'),
    lookupFrom: optionalProperty('lookup-from'),
    lookupKey: optionalProperty('lookup-key'),
    lookupLabel: optionalProperty('lookup-label'),
    lookupFilter: optionalProperty('lookup-filter'),
    lookupLink: optionalProperty('lookup-link'),
    lookupFill: optionalProperty('lookup-fill'),
    lookupColumns: optionalProperty('lookup-columns'),
  };

  /** A sentence or two that explain the field. */
  declare help: string | undefined;
  /** What an empty editor shows. */
  declare placeholder: string | undefined;
  /** Refuses to save the record while the value is NULL or empty. */
  declare required: boolean;
  /** The least value: a plain number, or an ISO date or time. */
  declare min: string | undefined;
  /** The greatest value. */
  declare max: string | undefined;
  /** A regular expression that all of a text must match. */
  declare pattern: string | undefined;
  /** Whether an emptied text editor gives NULL. */
  declare emptyAsNull: boolean | undefined;
  /** An expression over the record. While it holds, the value cannot be changed here. */
  declare readOnlyWhen: string | undefined;
  /** Shows the label of the record that the field's foreign key refers to. */
  declare lookup: boolean;
  /** A declared source to look up in, in place of the foreign key's. */
  declare lookupFrom: string | undefined;
  /** The looked-up source's field that holds the key. */
  declare lookupKey: string | undefined;
  /** The looked-up source's field that is shown; by default its `recordLabel`, or its first text field. */
  declare lookupLabel: string | undefined;
  /** A filter for the records that are offered. A stored value outside it still shows. */
  declare lookupFilter: string | undefined;
  /** As in `country=ship_country`: offers the records whose field (left) equals this record's (right). */
  declare lookupLink: string | undefined;
  /** As in `price=list_price`: a choice copies into this record's field (left) from the chosen record's (right). */
  declare lookupFill: string | undefined;
  /** The fields that the list shows and searches, with commas between them. */
  declare lookupColumns: string | undefined;
}
