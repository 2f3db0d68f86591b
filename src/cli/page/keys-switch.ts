import { say } from '../../elements/shared/say.js';
import type { Field } from '../../protocol/field.js';
import { create } from './create.js';
import { page } from './language.js';
import { remembered } from './remembered.js';

/**
 * A switch from the labels of foreign keys to the keys themselves. A label is only a guess, the first text field,
 * and of an order that may be its status. It stays hidden until there is a foreign key to show.
 */
export class KeysSwitch {
  readonly element: HTMLElement;
  readonly #box = create('input', { type: 'checkbox', role: 'switch' });

  /** `scope` contains the tables and forms that the switch applies to. */
  constructor(name: readonly string[], scope: Element) {
    const setting = remembered('keys', name);
    this.#box.checked = setting.read() === 'true';
    this.#box.addEventListener('change', () => {
      setting.write(String(this.#box.checked));
      for (const view of scope.querySelectorAll('data-table, data-browser')) this.rule(view);
    });
    this.element = create('label', { class: 'switch', hidden: '' }, this.#box, say(page, 'Show keys'));
  }

  /** Sets a table or a form to the switch's current state, and returns it. */
  rule<View extends Element>(view: View): View {
    view.toggleAttribute('lookups', !this.#box.checked);
    return view;
  }

  /** Shows the switch if any of these fields is a foreign key. */
  offerFor(fields: readonly Field[]): void {
    if (fields.some(({ foreignKey }) => foreignKey)) this.element.hidden = false;
  }
}
