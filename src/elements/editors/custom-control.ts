import { accessTo, tagOf } from '../../binding/values/control-access.js';
import { entryOf, type PropertyMap } from '../../binding/values/property-map.js';
import { positionOf, type Field, type FieldType } from '../../protocol/field.js';
import { replaceText } from '../keyboard/text-box.js';
import { BoundControl } from './bound-control.js';
import type { Control, EditorContext } from './control.js';

/** Makes the element that edits a field. */
export type EditorFactory = (field: Field) => HTMLElement;

/** An author's own editors, by field type and by field name. A name wins. */
export interface Editors {
  readonly types?: Readonly<Partial<Record<FieldType, EditorFactory>>> | ReadonlyMap<string, EditorFactory>;
  readonly fields?: Readonly<Record<string, EditorFactory>> | ReadonlyMap<string, EditorFactory>;
}

/** The author's own editor for a field: by its name, else by the `editor` attribute, else by its type. */
export function factoryOf(
  field: Field,
  kind: string | undefined,
  editors: Editors = {},
): EditorFactory | undefined {
  const { fields = {}, types } = editors;
  const entries: [string, EditorFactory][] = fields instanceof Map ? [...fields] : Object.entries(fields);
  const named = entries.map(([name, factory]) => ({ name, factory }));
  const factory = named[positionOf(named, field.name)]?.factory;
  if (factory || !kind) return factory ?? entryOf(types, field.type);
  return kind.includes('-') ? () => document.createElement(kind) : undefined;
}

/** An author's element as an editor: a native control, one that `propertyMap` names, or one with a `value`. */
export class CustomControl implements Control {
  readonly input: HTMLElement;
  readonly #bound: BoundControl;
  readonly #typed: boolean;

  constructor({ element, link, description }: EditorContext, input: HTMLElement, map?: PropertyMap) {
    const tag = tagOf(input);
    const known = entryOf(map, tag) || /^(input|select|textarea)$/.test(tag);
    const access = accessTo(input, link.field, known ? map : { [tag]: { property: 'value' } }, description);
    this.input = element.appendChild(input);
    this.#typed = access.typed;
    this.#bound = new BoundControl(link, input, access, { live: link.field.type === 'text' });
  }

  update(): void {
    this.#bound.update();
    if ('readOnly' in this.input) this.input.readOnly = !this.#bound.editable;
  }

  replace(text: string): void {
    const input = this.input as HTMLInputElement;
    if (!this.#typed || !this.#bound.editable) return;
    const before = input.value;
    replaceText(input, text);
    // A date input drops a lone digit, and that must not empty the field.
    if (input.value === text) this.#bound.readInput();
    else input.value = before;
  }

  commit(): boolean {
    // An element that only reports on losing the focus may hold a value that it has not told of.
    return this.#bound.write() && this.#bound.commit();
  }

  dispose(): void {
    this.#bound.dispose();
  }
}
