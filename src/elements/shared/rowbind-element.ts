import { ReactiveElement, type PropertyDeclaration } from '@lit/reactive-element';
import { deepEqual } from '../../protocol/deep-equal.js';
import { toSwitch } from '../../binding/values/to-switch.js';
import { followLanguage, translationsLoading, unfollowLanguage } from './say.js';

export interface NormalizedProperty extends PropertyDeclaration {
  /** Turns whatever was assigned, or the attribute's text, into the property's value. `undefined` gives its default. */
  readonly normalize?: (input: unknown) => unknown;
}

/** A boolean, which also takes text: `false` and `off` are false, and any other text is true. */
export function switchProperty(attribute: string, fallback = false): NormalizedProperty {
  return { attribute, normalize: (input) => toSwitch(input, fallback) };
}

/** A value for which `null`, `undefined` and empty text restore the default. */
export function optionalProperty(attribute: string | false, fallback?: unknown): NormalizedProperty {
  return { attribute, normalize: (input) => (input === '' ? fallback : (input ?? fallback)) };
}

/** A text to show, for which empty is a value. */
export function textProperty(attribute: string, fallback?: string): NormalizedProperty {
  return {
    attribute,
    normalize: (input) => (input === null || input === undefined ? fallback : String(input)),
  };
}

/** Puts a property's `normalize` in front of the accessors that Lit has made for it. */
function normalizeAccessors(prototype: object, name: string, normalize: (input: unknown) => unknown): void {
  const plain = Object.getOwnPropertyDescriptor(prototype, name)!;
  const fallback = normalize(undefined);
  function get(this: unknown): unknown {
    return plain.get!.call(this) ?? fallback;
  }
  Object.defineProperty(prototype, name, {
    get,
    set(input: unknown) {
      const value = normalize(input);
      // Frameworks assign a fresh but equal object on each of their renders.
      if (!deepEqual(value, get.call(this))) plain.set!.call(this, value);
    },
  });
}

const normalized = new WeakSet<object>();

/**
 * The base of every element. It normalizes what frameworks assign to properties (see `NormalizedProperty`), and
 * updates when the language changes.
 *
 * @cssproperty --rowbind-accent - Focus, the current record and the main button.
 * @cssproperty --rowbind-background - The background of tables, editors, buttons and dialogs.
 * @cssproperty --rowbind-text - Their text. Fainter colours are mixed from this and the background.
 * @cssproperty --rowbind-border - Borders and grid lines.
 * @cssproperty --rowbind-danger - Errors, and buttons that delete.
 * @cssproperty --rowbind-warning - What a `<data-rule>` marks with the tone `warning`.
 * @cssproperty --rowbind-success - What it marks with the tone `success`.
 * @cssproperty [--rowbind-radius=6px] - The radius of corners.
 * @cssproperty [--rowbind-density=1] - Scales the space around text. 0.5 is compact.
 */
export class RowbindElement extends ReactiveElement {
  protected static override finalize(): void {
    super.finalize();
    if (normalized.has(this) || !Object.hasOwn(this, 'properties')) return;
    normalized.add(this);
    for (const [name, { normalize }] of Object.entries<NormalizedProperty>(this.properties)) {
      if (normalize) normalizeAccessors(this.prototype, name, normalize);
    }
  }

  override connectedCallback(): void {
    super.connectedCallback();
    followLanguage(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    unfollowLanguage(this);
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    const complete = await super.getUpdateComplete();
    return translationsLoading.size
      ? Promise.all(translationsLoading).then(() => this.updateComplete)
      : complete;
  }
}

/** Registers an element, unless a second copy of the package already has. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (!customElements.get(tag)) customElements.define(tag, element);
}
