import type { ViewBinding } from '../../binding/view-binding.js';
import type { DataError } from '../../protocol/data-error.js';
import { localeOf } from '../shared/ancestors.js';
import { FieldDescription } from '../values/field-description.js';
import { datasetOptionsOf } from '../values/field-options.js';

/** The descriptions behind a list's `data-field` attributes. All items share them, since learning a locale is slow. */
export class ItemDescriptions {
  /** The first mistake in those attributes. */
  error: DataError | undefined;
  readonly #host: Element;
  readonly #known = new Map<string, FieldDescription>();
  #locale: string | undefined;

  constructor(host: Element) {
    this.#host = host;
  }

  get all(): FieldDescription[] {
    return [...this.#known.values()];
  }

  /** Call it before each drawing. */
  update(): void {
    const locale = localeOf(this.#host);
    if (locale !== this.#locale) this.#known.clear();
    this.#locale = locale;
  }

  clear(): void {
    this.#known.clear();
    this.error = undefined;
  }

  of(binding: ViewBinding, element: HTMLElement): FieldDescription | undefined {
    const name = element.dataset.field!;
    const options = datasetOptionsOf(element);
    const id = JSON.stringify([name, options]);
    const field = binding.field(name);
    if (field && !this.#known.has(id))
      this.#known.set(id, new FieldDescription(this.#host, field, options, binding));
    const description = this.#known.get(id);
    this.error ??= binding.missingField(name) ?? description?.error;
    return description;
  }
}
