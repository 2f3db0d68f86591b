import type { ReactiveElement } from 'lit';
import { deepEqual } from '../../../protocol/deep-equal.js';
import { type Field, isOwnField } from '../../../protocol/field.js';
import { COLUMN_CHANGE } from '../../data-column/column-settings.js';
import { DataColumn } from '../../data-column/data-column.js';

/** Every property of a `<data-column>` is a setting, so a new one needs no entry here. */
const SETTINGS = [...DataColumn.elementProperties.keys(), 'choices'] as (keyof ColumnSettings)[];

type SettingName = Exclude<keyof DataColumn, keyof ReactiveElement> | 'hidden';

/** A column's settings. The object that declared them, such as the element, also serves as the column's id. */
export type ColumnSettings = { -readonly [Name in SettingName]?: DataColumn[Name] };

/**
 * The columns that a table is asked to show: its `<data-column>`s or else every field, then those added by method.
 * What methods and the user change overrides their settings here, so that no child element is altered.
 */
export class ColumnList {
  /** Goes up when anything but a width has changed. */
  version = 0;
  readonly #host: HTMLElement;
  readonly #changed: () => void;
  #automatic: ColumnSettings[] = [];
  #added: ColumnSettings[] = [];
  #changes = new WeakMap<ColumnSettings, ColumnSettings>();
  #children: DataColumn[] = [];
  #removed = new WeakSet<ColumnSettings>();
  #order: readonly ColumnSettings[] = [];

  constructor(host: HTMLElement, changed: () => void) {
    this.#host = host;
    this.#changed = changed;
    new MutationObserver(changed).observe(host, { childList: true, subtree: true });
    host.addEventListener(COLUMN_CHANGE, (event) => {
      event.stopPropagation();
      // The later change wins: a new attribute undoes what a method or a drag did to the same setting.
      this.revert(event.target as DataColumn, (event as CustomEvent<keyof ColumnSettings>).detail);
    });
  }

  /** The ids of all columns, hidden ones too, in the author's order. */
  get declared(): ColumnSettings[] {
    return [...(this.#children.length ? this.#children : this.#automatic), ...this.#added].filter((id) => {
      const { field, renderer } = this.settingsOf(id);
      // A framework may set `field` a moment after it adds the element.
      return (field || renderer) && !this.#removed.has(id);
    });
  }

  /** The same ids in the order that `reorder` has set. Those that it did not name come last. */
  get ordered(): ColumnSettings[] {
    const { declared } = this;
    return [...new Set([...this.#order.filter((id) => declared.includes(id)), ...declared])];
  }

  /** Catches up with the child elements and the source's fields. */
  update(fields: readonly Field[]): void {
    const children = [...this.#host.querySelectorAll('data-column')].filter(
      (child) => child instanceof DataColumn,
    );
    if (!deepEqual(children, this.#children)) {
      this.#children = children;
      this.version++;
    }
    // A field that was there before keeps its column, and so its width and its open editor.
    const known = new Map(this.#automatic.map((id) => [id.field, id]));
    const automatic = fields.filter(isOwnField).map(({ name }) => known.get(name) ?? { field: name });
    if (!deepEqual(automatic, this.#automatic)) {
      this.#automatic = automatic;
      this.version++;
    }
  }

  settingsOf(id: ColumnSettings): ColumnSettings {
    return { ...Object.fromEntries(SETTINGS.map((name) => [name, id[name]])), ...this.changesOf(id) };
  }

  /** What methods and the user have changed. */
  changesOf(id: ColumnSettings): Readonly<ColumnSettings> {
    return this.#changes.get(id) ?? {};
  }

  widthOf(id: ColumnSettings): number | undefined {
    const changes = this.changesOf(id);
    return 'width' in changes ? changes.width : id.width;
  }

  add(settings: ColumnSettings): void {
    this.#added.push(settings);
    this.#touch();
  }

  /** Replaces all of a column's settings. It keeps its position. */
  replace(id: ColumnSettings, settings: ColumnSettings): void {
    this.change(id, { ...Object.fromEntries(SETTINGS.map((name) => [name, undefined])), ...settings });
  }

  /** Overrides the author's settings. */
  change(id: ColumnSettings, settings: ColumnSettings): void {
    this.#changes.set(id, { ...this.changesOf(id), ...settings });
    if (Object.keys(settings).join() === 'width') this.#changed();
    else this.#touch();
  }

  /** Goes back to the author's settings. */
  revert(id: ColumnSettings, ...names: (keyof ColumnSettings)[]): void {
    for (const name of names) delete this.#changes.get(id)?.[name];
    this.#touch();
  }

  /** With no ids, goes back to the author's order. */
  reorder(ids: readonly ColumnSettings[] = []): void {
    this.#order = ids;
    this.#touch();
  }

  remove(id: ColumnSettings): void {
    this.#added = this.#added.filter((added) => added !== id);
    this.#removed.add(id);
    this.#touch();
  }

  /** Undoes all that methods and the user have done. */
  reset(): void {
    this.#added = [];
    this.#changes = new WeakMap();
    this.#removed = new WeakSet();
    this.reorder();
  }

  #touch(): void {
    this.version++;
    this.#changed();
  }
}
