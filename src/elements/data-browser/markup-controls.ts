import type { DataCursor } from '../../binding/data-cursor.js';
import type { DataForm } from '../../binding/data-form.js';
import type { DataError } from '../../protocol/data-error.js';
import { type Field, linksName } from '../../protocol/field.js';
import { findSource } from '../shared/find-source.js';

const EXPLICIT = 'data-field, [data-field]';
const CONTROLS = `${EXPLICIT}, input[name], select[name], textarea[name], output[name]`;
/** Inputs that hold no value of a record. */
const VALUELESS = /^(button|submit|reset|image|file)$/;
const WATCHED = ['name', 'data-field', 'field', 'through', 'source', 'type', 'value', 'lang'];

function fieldNameOf(element: HTMLElement): string {
  if (element.localName !== 'data-field') return element.dataset.field ?? element.getAttribute('name')!;
  const { field, source, through } = element as { field?: string; source?: unknown; through?: string };
  const browser = source ? element.closest('data-browser') : null;
  // A field of another source stands for none of the browser's, whatever it is called.
  if (browser && findSource(element) !== findSource(browser)) return '';
  if (through) return linksName(through, field);
  return field ?? element.getAttribute('field') ?? '';
}

/** Whether a mutation may have changed the controls. Showing a value as text mutates too, but only text nodes. */
function affectsControls({ type, addedNodes, removedNodes }: MutationRecord): boolean {
  return type === 'attributes' || [...addedNodes, ...removedNodes].some((node) => node instanceof Element);
}

/** Keeps a form in step with the controls in a browser's markup. It leaves alone what a script has added or removed. */
export class MarkupControls {
  readonly #browser: Element;
  readonly #form: DataForm;
  readonly #changed: () => void;
  readonly #observer = new MutationObserver((records) => this.#notice(records));
  /** The author's controls and the generated ones, each with the name that it asks for. */
  #found = new Map<HTMLElement, string>();
  #authored = false;
  /** The fields that the markup was last matched with, unless it has changed since. */
  #matched: { readonly fields: readonly Field[] | undefined } | undefined;

  constructor(browser: Element, form: DataForm, changed: () => void) {
    this.#browser = browser;
    this.#form = form;
    this.#changed = changed;
  }

  get elements(): HTMLElement[] {
    return [...this.#found.keys()];
  }

  /** Whether the author has supplied any control. */
  get authored(): boolean {
    return this.#authored;
  }

  connect(): void {
    this.#observer.observe(this.#browser, { subtree: true, childList: true, attributeFilter: WATCHED });
    this.#matched = undefined;
  }

  disconnect(): void {
    this.#observer.disconnect();
  }

  scan(cursor: DataCursor | undefined, force = false): void {
    this.#notice(this.#observer.takeRecords());
    const fields = cursor?.fields;
    const renamed = [...this.#found].some(([element, name]) => fieldNameOf(element) !== name);
    if (this.#matched && this.#matched.fields === fields && !force && !renamed) return;
    this.#matched = { fields };
    const before = this.#found;
    const own = [...this.#browser.querySelectorAll<HTMLElement>(CONTROLS)].filter(
      (element) =>
        element.parentElement!.closest('data-browser, data-source, data-list') === this.#browser &&
        !(element instanceof HTMLInputElement && VALUELESS.test(element.type)) &&
        // While a source opens again it has no fields to tell a name by.
        (element.matches(EXPLICIT) ||
          (fields?.length ? cursor!.binding.field(fieldNameOf(element)) : before.has(element))),
    );
    const generated = this.#browser.shadowRoot?.querySelectorAll('data-field') ?? [];
    this.#authored = own.length > 0;
    this.#found = new Map([...own, ...generated].map((element) => [element, fieldNameOf(element)]));
    for (const element of before.keys()) if (!this.#found.has(element)) this.#form.remove(element);
    for (const [element, name] of this.#found)
      if (before.get(element) !== name) this.#form.insert(element, name);
  }

  /** A `name` may be meant for something else, but a `data-field` attribute that matches no field is a mistake. */
  unknownFieldErrors(cursor: DataCursor | undefined): DataError[] {
    return this.displayedNames.flatMap((name) => cursor?.binding.missingField(name) ?? []);
  }

  /** The names in `data-field` attributes. */
  get displayedNames(): string[] {
    return [...this.#found].flatMap(([element, name]) => ('field' in element.dataset ? name : []));
  }

  #notice(records: readonly MutationRecord[]): void {
    if (!records.some(affectsControls)) return;
    this.#matched = undefined;
    this.#changed();
  }
}
