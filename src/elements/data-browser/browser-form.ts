import { tagOf } from '../../binding/values/control-access.js';
import type { DataCursor } from '../../binding/data-cursor.js';
import { DataForm } from '../../binding/data-form.js';
import type { DataRecord, FieldAddress } from '../../binding/data-record.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { PropertyMap } from '../../binding/values/property-map.js';
import { DataError } from '../../protocol/data-error.js';
import type { Value } from '../../protocol/value.js';
import { localeOf } from '../shared/ancestors.js';
import type { LinkOwner } from '../editors/field-link.js';
import { AuthorControl } from './author-control.js';

export interface FormHost extends LinkOwner {
  readonly element: { propertyMap: PropertyMap | undefined };
  cursor(): DataCursor | undefined;
  /** Brings the form up to date with the markup. */
  scan(): void;
}

/** Whether the form has to bind a control. A `<data-field>` binds itself, and a plain object is never bound. */
function isAuthorElement(control: object): control is HTMLElement {
  return control instanceof HTMLElement && control.localName !== 'data-field';
}

/** A browser's form: its record is the source's current one, and its elements follow that without being asked. */
export class BrowserForm extends DataForm {
  readonly #host: FormHost;
  readonly #addresses = new Map<object, FieldAddress>();
  readonly #live = new Map<object, AuthorControl>();

  constructor(host: FormHost) {
    super();
    this.#host = host;
  }

  override get record(): DataRecord | null {
    return this.#host.cursor()?.record ?? null;
  }

  override set record(_: DataRecord | null) {
    throw new DataError(
      "A browser's form shows the current record of its source. For another, make a DataForm.",
    );
  }

  override get propertyMap(): PropertyMap | undefined {
    return this.#host.element.propertyMap;
  }

  override set propertyMap(map: PropertyMap | undefined) {
    this.#host.element.propertyMap = map;
  }

  get bound(): AuthorControl[] {
    return [...this.#live.values()];
  }

  /** Whether there is an element of the author's own, bound or waiting to be. */
  get authored(): boolean {
    return [...this.#addresses.keys()].some(isAuthorElement);
  }

  boundTo(control: object): AuthorControl | undefined {
    return this.#live.get(control);
  }

  override insert(control: object, field: FieldAddress): void {
    super.insert(control, field);
    this.#addresses.set(control, field);
    if (tagOf(control) !== 'data-field') this.#host.changed();
  }

  override remove(target: object | FieldAddress): void {
    for (const control of super.controlsOf(target)) {
      this.#release(control);
      this.#addresses.delete(control);
      super.remove(control);
      if (tagOf(control) !== 'data-field') this.#host.changed();
    }
  }

  /** Shows the current record in every element, or with no source lets go of them. */
  update(): void {
    for (const control of this.#addresses.keys()) this.#bind(control)?.update();
  }

  /** Stops following the source, until the next `update`. */
  release(): void {
    for (const control of this.#live.keys()) this.#release(control);
  }

  protected override controlsOf(target?: object | FieldAddress): object[] {
    this.#host.scan();
    return super.controlsOf(target);
  }

  protected override store(field: string, value: Value): void {
    const cursor = this.#host.cursor();
    if (this.#host.locked() || !cursor?.binding.edit.canWrite(field)) return;
    cursor.binding.edit.enter(field, value);
  }

  protected override read(control: object): void {
    const name = this.fieldOf(control);
    // Reading shows the record, so text that has not yet become part of it gives way.
    if (name !== undefined) this.#host.cursor()?.binding.edit.untype(name);
    if (isAuthorElement(control)) this.#bind(control)?.update(true);
    else if (tagOf(control) !== 'data-field') super.read(control);
  }

  protected override write(controls: readonly object[]): void {
    for (const control of controls) {
      const live = this.#live.get(control);
      if (live) live.write();
      // An element that is not bound was never filled, so its emptiness is not the user's wish.
      else if (!(control instanceof HTMLElement)) super.write([control]);
      else if (!isAuthorElement(control))
        this.#host.cursor()?.binding.edit.commit(this.fieldOf(control) ?? '');
    }
  }

  #bind(control: object): AuthorControl | undefined {
    if (!isAuthorElement(control)) return undefined;
    const cursor = this.#host.cursor();
    const live = this.#live.get(control);
    // A source has no fields while it opens again.
    if (live && live.settings.cursor === cursor && !cursor.fields.length) return live;
    const address = this.#addresses.get(control)!;
    const field = typeof address === 'number' ? cursor?.fields[address] : cursor?.binding.field(address);
    const { propertyMap } = this;
    const type = control instanceof HTMLInputElement ? control.type : null;
    const settings = cursor && field && { cursor, field, locale: localeOf(control), propertyMap, type };
    if (deepEqual(settings, live?.settings)) return live;
    this.#release(control);
    if (settings) this.#live.set(control, new AuthorControl(control, settings, this.#host));
    return this.#live.get(control);
  }

  #release(control: object): void {
    this.#live.get(control)?.dispose();
    this.#live.delete(control);
  }
}
