import { accessTo } from '../../binding/values/control-access.js';
import { setAttribute } from '../shared/set-attribute.js';
import { BoundControl } from './bound-control.js';
import type { Control, EditorContext } from './control.js';

/** A checkbox. NULL, and a stored value that is neither true nor false, show as mixed and are named beside it. */
export class CheckControl implements Control {
  readonly input = Object.assign(document.createElement('input'), { type: 'checkbox' });
  readonly #context: EditorContext;
  readonly #bound: BoundControl;
  readonly #note = Object.assign(document.createElement('span'), { className: 'note' });

  constructor(context: EditorContext) {
    const { element, link } = context;
    this.#context = context;
    element.append(this.input, this.#note);
    this.#bound = new BoundControl(link, this.input, accessTo(this.input, link.field), { live: false });
    // A checkbox has no read-only state, and a disabled one would lose the focus.
    this.input.addEventListener('click', (event) => this.#bound.editable || event.preventDefault());
  }

  update(): void {
    const { link, description } = this.#context;
    const { value = null } = link;
    this.#bound.update();
    if (!link.source.record) this.input.indeterminate = false;
    setAttribute(this.input, 'aria-readonly', !this.#bound.editable && 'true');
    this.#note.textContent =
      value === null ? this.#context.hint() : this.input.indeterminate ? description.format(value) : '';
  }

  replace(text: string): void {
    if (text === ' ') this.input.click();
  }

  dispose(): void {
    this.#bound.dispose();
  }
}
