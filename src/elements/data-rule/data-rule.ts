import type { PropertyDeclaration, ReactiveElement } from 'lit';
import { define, optionalProperty, RowbindElement } from '../shared/rowbind-element.js';

/**
 * Marks the records of a `<data-table>` or a `<data-list>` for which an expression holds. It draws nothing by itself.
 *
 * @tagname data-rule
 */
export class DataRule extends RowbindElement {
  static override properties = {
    when: optionalProperty('when'),
    tone: optionalProperty('tone'),
    name: optionalProperty('name'),
    field: optionalProperty('field'),
  };

  /** An expression over the record, unsaved changes included. */
  declare when: string | undefined;
  /** The colour and the sign of the mark. Of several rules that hold, the first with a tone decides. */
  declare tone: 'danger' | 'warning' | 'success' | 'muted' | undefined;
  /** `overdue` gives what is marked the CSS part `rule-overdue`. A screen reader says it too. */
  declare name: string | undefined;
  /** Marks that field's cell, in place of the whole record. */
  declare field: string | undefined;

  override requestUpdate(name?: PropertyKey, oldValue?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, oldValue, options);
    // At once, so that whoever waits for the table's next update gets the change with it.
    if (this.parentNode)
      (this.closest('data-table, data-list') as Partial<ReactiveElement> | null)?.requestUpdate?.();
  }
}

define('data-rule', DataRule);

declare global {
  interface HTMLElementTagNameMap {
    'data-rule': DataRule;
  }
}
