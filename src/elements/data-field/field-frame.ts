import { setAttribute } from '../shared/set-attribute.js';
import { setText } from '../shared/set-text.js';
import { add } from '../editors/control.js';

/** A field's label, the box for its editor, and its error. They have their final size before the editor is there. */
export class FieldFrame {
  readonly label: HTMLElement;
  readonly box: HTMLElement;
  readonly #problem: HTMLElement;

  constructor(root: ParentNode) {
    this.label = add(root, 'label', { part: 'label' });
    // Until there is an editor, the box takes the focus in its place.
    this.box = add(root, 'div', { part: 'box', class: 'box', tabindex: '-1' });
    this.#problem = add(root, 'div', { id: 'problem', class: 'problem', part: 'error', role: 'alert' });
  }

  showLabel(label: string, required: boolean): void {
    setText(this.label, label);
    this.label.hidden = !label;
    this.label.classList.toggle('required', required);
  }

  /** With `alerts`, a screen reader reads it out. */
  showProblem(text: string, alerts: boolean): void {
    this.box.classList.toggle('invalid', Boolean(text));
    setAttribute(this.#problem, 'role', alerts && 'alert');
    setText(this.#problem, text);
  }
}
