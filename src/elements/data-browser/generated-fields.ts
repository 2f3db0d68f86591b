import type { Field } from '../../protocol/field.js';
import { setAttribute } from '../shared/set-attribute.js';
import type { DataField } from '../data-field/data-field.js';

/** The form that a browser with no controls lays out: a `<data-field>` for each field of its source. */
export class GeneratedFields {
  readonly #before: Element;
  readonly #elements: DataField[] = [];

  /** `before` is the element that follows the fields. */
  constructor(before: Element) {
    this.#before = before;
  }

  /** True when elements have come or gone. */
  update(fields: readonly Field[], lookups: boolean): boolean {
    const { length } = this.#elements;
    for (const spare of this.#elements.splice(fields.length)) spare.remove();
    fields.forEach(({ name, type, foreignKey }, i) => {
      const element = (this.#elements[i] ??= document.createElement('data-field'));
      setAttribute(element, 'field', name);
      setAttribute(element, 'class', type === 'json' && 'wide');
      element.lookup = lookups && Boolean(foreignKey);
      if (i < length) return;
      element.part.add('field');
      element.setAttribute(
        'exportparts',
        'label, box, pending, editor, control, button, list, option, preview, error',
      );
      this.#before.before(element);
    });
    return fields.length !== length;
  }
}
