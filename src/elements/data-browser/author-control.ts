import { accessTo, type ControlAccess } from '../../binding/values/control-access.js';
import type { DataCursor } from '../../binding/data-cursor.js';
import type { DataRecord } from '../../binding/data-record.js';
import type { PropertyMap } from '../../binding/values/property-map.js';
import { fieldError, type DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { hasFocus, takeFocus } from '../shared/focus.js';
import { sayError } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import { BoundControl } from '../editors/bound-control.js';
import { FieldLink, type LinkOwner } from '../editors/field-link.js';
import { handleFormKey } from '../editors/form-keys.js';
import { FieldDescription } from '../values/field-description.js';
import { datasetOptionsOf } from '../values/field-options.js';
import { isPicture } from '../values/pictures.js';
import { showTarget } from '../values/show-target.js';

/** What a control is bound by. When any of it changes, the control is bound anew. */
export interface ControlSettings {
  readonly cursor: DataCursor;
  readonly field: Field;
  readonly locale: string | undefined;
  readonly propertyMap: PropertyMap | undefined;
  /** An input's `type`. */
  readonly type: string | null;
}

/** The limits that an author can put on a native control. A step only counts where it is written down. */
const LIMITS = [
  'patternMismatch',
  'rangeOverflow',
  'rangeUnderflow',
  'tooLong',
  'tooShort',
  'typeMismatch',
] as const;

/** An element of the author's own markup, bound to a field: a native control, a mapped element, or one that displays. */
export class AuthorControl {
  readonly settings: ControlSettings;
  readonly description: FieldDescription;
  readonly #element: HTMLElement & Partial<HTMLInputElement>;
  readonly #link: FieldLink;
  readonly #access: ControlAccess;
  readonly #bound: BoundControl;
  readonly #listeners = new AbortController();
  /** The property that this class has set, and so may clear. What the author has locked stays locked. */
  #lock: 'readOnly' | 'disabled' | undefined;
  #marked: DataError | undefined;

  constructor(element: HTMLElement, settings: ControlSettings, owner: LinkOwner) {
    const { cursor, field, locale, propertyMap, type } = settings;
    const { signal } = this.#listeners;
    this.settings = settings;
    this.#element = element;
    const description = (this.description = new FieldDescription(
      element,
      field,
      { ...datasetOptionsOf(element), locale },
      cursor.binding,
    ));
    const hidden = type === 'hidden';
    this.#link = new FieldLink(cursor, description, owner);
    // A hidden input is read by programs, so it takes no locale.
    this.#access = accessTo(element, field, propertyMap, hidden ? undefined : description);
    this.#bound = new BoundControl(this.#link, element, this.#access, {
      live: field.type === 'text' || field.type === 'other',
      hidden,
    });
    element.addEventListener('keydown', (event) => this.#onKey(event), { signal });
    // A form resets its controls after this event, and tells nobody. They go on showing the record.
    this.#element.form?.addEventListener(
      'reset',
      () => setTimeout(() => signal.aborted || this.update(true)),
      { signal },
    );
    element.addEventListener('focusout', () => queueMicrotask(() => owner.changed()), { signal });
  }

  /** Why the field's text or value was refused. */
  get problem(): DataError | undefined {
    return this.#access.events.length ? this.#link.problem : undefined;
  }

  get loading(): Promise<void> | undefined {
    return this.#link.loading;
  }

  update(force = false): void {
    this.#bound.update(force);
    if (!this.#access.events.length) return this.#showTarget();
    // Disabling a control while its record loads would move the tab stops under keys that are typed ahead.
    if (this.#access.typed || this.settings.cursor.binding.rows.status !== 'loading')
      this.#setLock(!this.#bound.editable);
    this.#mark(this.problem);
  }

  write(): void {
    this.#bound.write();
  }

  /** Applies the control's own `required`, and to a changed value its `pattern`, `min`, `max` and the like. */
  validate(record: DataRecord): DataError | undefined {
    const { required, validity } = this.#element;
    const { field } = this.#link;
    if (!validity || this.#element.matches(':disabled')) return undefined;
    const unticked = this.settings.type === 'checkbox' && validity.valueMissing;
    if (unticked) return fieldError(field, '{field} is required.');
    const missing = required && this.#link.missingIn(record);
    if (missing) return missing;
    const broken = LIMITS.some((limit) => validity[limit]) || (validity.stepMismatch && this.#element.step);
    const custom = validity.customError && !this.#marked;
    if (!(broken || custom) || !this.settings.cursor.binding.edit.isChanged(field.name)) return undefined;
    // While the control is marked, `validationMessage` is this class's own text, not the browser's.
    this.#mark(undefined);
    return fieldError(field, '{field}: {reason}', { reason: this.#element.validationMessage! });
  }

  takeFocus(): boolean {
    const element = this.#element;
    return this.#access.events.length > 0 && this.#link.startsEdit && !element.readOnly && takeFocus(element);
  }

  /** Points at the control with the browser's own bubble. */
  report(): void {
    this.#element.reportValidity?.();
  }

  dispose(): void {
    this.#listeners.abort();
    this.#bound.dispose();
    this.#setLock(false);
    this.#mark(undefined);
  }

  #showTarget(): void {
    const { field, value, excerpt } = this.#link;
    if (this.#element.localName === 'img' && isPicture(excerpt)) this.#link.load();
    showTarget(this.#element, field, value);
    this.#element.toggleAttribute('data-stale', !!this.settings.cursor.record?.facts?.isStale(field.name));
  }

  #setLock(locked: boolean): void {
    const element = this.#element;
    const native = !element.localName.includes('-');
    const heedsReadOnly = native
      ? this.#access.typed && !/^(range|color)$/.test(element.type!)
      : 'readOnly' in element;
    // Disabling would take the focus away. Whatever is done to the control meanwhile is put back.
    const way = heedsReadOnly ? 'readOnly' : hasFocus(element) ? undefined : 'disabled';
    const lock = locked ? way : undefined;
    if (lock === this.#lock) return;
    if (this.#lock) element[this.#lock] = false;
    this.#lock = lock && element[lock] === false ? lock : undefined;
    if (this.#lock) element[this.#lock] = true;
  }

  #mark(problem: DataError | undefined): void {
    if (problem === this.#marked) return;
    this.#marked = problem;
    const message = problem && sayError(this.#element, problem);
    this.#element.setCustomValidity?.(message ?? '');
    setAttribute(this.#element, 'aria-invalid', problem && 'true');
    setAttribute(this.#element, 'aria-description', message);
  }

  #onKey(event: KeyboardEvent): void {
    const element = this.#element;
    const modified = event.ctrlKey || event.metaKey;
    if (event.key === 'Delete' && modified && this.#link.field.nullable && !event.isComposing) {
      event.preventDefault();
      if (this.#link.canSetNull && !element.readOnly) this.#link.enter(null);
    }
    const saves = /^(input|select)$/.test(element.localName) || modified;
    handleFormKey(event, this.settings.cursor, saves ? () => this.#bound.commit() : undefined);
  }
}
