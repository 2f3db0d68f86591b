import type { PropertyDeclaration, TemplateResult } from 'lit';
import type { DataRecord } from '../../binding/data-record.js';
import type { Value } from '../../protocol/value.js';
import {
  define,
  optionalProperty,
  switchProperty,
  type NormalizedProperty,
} from '../shared/rowbind-element.js';
import { FieldElement } from '../values/field-element.js';
import type { Choice } from '../values/field-options.js';
import { watchOptions } from '../values/option-children.js';
import { COLUMN_CHANGE, toWidth } from './column-settings.js';

/** Draws a cell. `value` is `undefined` for a blob or a long text that is not loaded. `text` is the formatted value, or its label. */
export type CellRenderer = (
  value: Value | undefined,
  record: DataRecord,
  shown: { readonly text: string },
) => string | number | Node | TemplateResult | null | undefined;

export type ColumnAlign = 'start' | 'center' | 'end' | 'left' | 'right';

/**
 * One column of a `<data-table>`. It draws nothing by itself.
 *
 * @tagname data-column
 * @slot - `<option value="m">Male</option>` elements, which translate stored codes to labels.
 */
export class DataColumn extends FieldElement {
  static override properties: Record<string, NormalizedProperty> = {
    field: optionalProperty('field'),
    label: optionalProperty('label'),
    width: { attribute: 'width', normalize: toWidth },
    icon: optionalProperty('icon'),
    align: optionalProperty('align'),
    readOnly: switchProperty('readonly'),
    hidden: switchProperty('hidden'),
    pinned: switchProperty('pinned'),
    sortable: switchProperty('sortable', true),
    filterable: switchProperty('filterable', true),
    summary: optionalProperty('summary'),
    editor: optionalProperty('editor'),
    renderer: optionalProperty(false),
    href: optionalProperty('href'),
    sortBy: optionalProperty('sort-by'),
    grow: switchProperty('grow'),
  };

  /** The name of the field to show. A column with a `renderer` may do without. */
  declare field: string | undefined;
  /** The header's text; by default the field's label. */
  declare label: string | undefined;
  /** In pixels; by default it suits the header and the first rows. */
  declare width: number | undefined;
  /** The URL of an image to show before the label. */
  declare icon: string | undefined;
  /** By default numbers align to the end, and all else to the start. */
  declare align: ColumnAlign | undefined;
  /** Whether the cells cannot be edited. */
  declare readOnly: boolean;
  /** Whether the column is left out. */
  declare hidden: boolean;
  /** Whether the header sorts. On by default. */
  declare sortable: boolean;
  /** Whether the column comes first, and stays in sight while the others scroll. */
  declare pinned: boolean;
  /** Whether the column has a filter, in a table that is `filterable`. On by default. */
  declare filterable: boolean;
  /** What the footer shows for the column, over all rows that pass the filter. */
  declare summary: 'sum' | 'avg' | 'min' | 'max' | 'count' | undefined;
  /** The kind of editor; by default it follows from the field's type. */
  declare editor: string | undefined;
  /** Gives what a cell shows: text, a node or a lit template. */
  declare renderer: CellRenderer | undefined;
  /** Makes each cell a link, as in `order.html?order={id}`. Values are encoded, and only http and https are linked. */
  declare href: string | undefined;
  /** The field that a click on the header sorts by. By default a lookup sorts by its label. */
  declare sortBy: string | undefined;
  /** Whether the column takes the width that the others leave. */
  declare grow: boolean;

  readonly #choices = watchOptions(this, () => this.requestUpdate());

  /** @internal */
  get choices(): readonly Choice[] {
    return this.#choices();
  }

  override requestUpdate(name?: PropertyKey, oldValue?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, oldValue, options);
    // At once, so that the table's next update, and whoever waits for it, includes the change.
    if (this.parentNode) this.dispatchEvent(new CustomEvent(COLUMN_CHANGE, { bubbles: true, detail: name }));
  }
}

define('data-column', DataColumn);

declare global {
  interface HTMLElementTagNameMap {
    'data-column': DataColumn;
  }
}
