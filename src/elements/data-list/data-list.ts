import { html, nothing, render, type PropertyValues, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import type { DataCursor } from '../../binding/data-cursor.js';
import type { DataRecord } from '../../binding/data-record.js';
import { DataError } from '../../protocol/data-error.js';
import { DataField } from '../data-field/data-field.js';
import { namesInRules, RuleSet } from '../data-rule/rule-set.js';
import { adoptAround } from '../shared/adopt-styles.js';
import { errorMessage } from '../shared/error-message.js';
import type { SourceReference } from '../shared/find-source.js';
import {
  addPrintable,
  partialNote,
  printedCount,
  PrintedRecords,
  removePrintable,
  type Printable,
} from '../shared/printing.js';
import { drawSelectAll, selectionText } from '../shared/row-picker.js';
import { define, optionalProperty, RowbindElement, switchProperty } from '../shared/rowbind-element.js';
import { say, wordingVersion } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import { SourceController } from '../shared/source-controller.js';
import { theme } from '../shared/theme.js';
import { ItemDescriptions } from './item-descriptions.js';
import { ItemSet, type Placed } from './item-set.js';
import type { ItemRenderer } from './item-view.js';
import { ListInput } from './list-input.js';
import { fieldNameOf, FIELDS, templateOf } from './list-template.js';
import { contentStyles, styles } from './styles.js';

/** Items are made this many at a time, as the end of the list nears the screen. */
const BATCH = 50;
/** The list reaches for a current record that lies at most this far beyond its end. */
const REACH = 200;
const NO_TEMPLATE = new DataError('A <data-list> needs a <template> or a "renderer".');

/**
 * Repeats a `<template>` for each record of a source: cards, the lines of an invoice, or a list for a phone. In each copy, an
 * element with a `data-field` attribute shows the record's value, and a `<data-field>` edits it. The copies are in the light
 * DOM, where the page's styles reach them.
 *
 * @tagname data-list
 * @csspart items - What holds the items. It has no box, so the items are laid out by the list's own grid.
 * @csspart item - The frame around a record's copy; also `current`, `editing`, `new`, `selected`, `pending`, a tone, and `rule-name`.
 * @csspart current - The item of the current record.
 * @csspart editing - The item of a record that is being changed.
 * @csspart new - The item of a record that is being inserted.
 * @csspart selected - The item of a selected record.
 * @csspart pending - An item that awaits `commit()`; also `inserted`, `updated` or `deleted`.
 * @csspart check - An item's checkbox in a list that is `selectable`, and the one for all records.
 * @csspart selection-bar - The checkbox for all records, and the number of those selected.
 * @csspart more - The button that shows more items. Scrolling to it does the same.
 * @csspart status - The text in a list with no items.
 * @csspart message - An error.
 * @csspart printed-note - The note that the paper has only some of the records.
 */
export class DataList extends RowbindElement {
  static override styles = [theme, styles];
  static override properties = {
    source: optionalProperty('source'),
    label: optionalProperty('label'),
    readOnly: switchProperty('readonly'),
    selectable: switchProperty('selectable'),
    renderer: optionalProperty(false),
  };

  /** The id of a `<data-source>`, or the element; by default the enclosing one. */
  declare source: SourceReference | undefined;
  /** The list's name for a screen reader; by default the source's label, or its `from`. */
  declare label: string | undefined;
  /** Shows the records without letting anyone change them here. */
  declare readOnly: boolean;
  /** Whether each item has a checkbox, which puts its record into the source's selection. */
  declare selectable: boolean;
  /** Gives what an item shows, in place of the template: text, a node or a lit template. */
  declare renderer: ItemRenderer | undefined;

  readonly #source: SourceController = new SourceController(this, {
    messagePriority: (error, used) =>
      error === this.#source.binding?.rows.failure ? 5 : this.#fieldShows(error) ? 0 : used ? 4 : 2,
    takeFocus: () => this.#input.focusCurrent(true),
    descriptions: () => this.#descriptions.all,
    fieldNames: () => {
      const shown =
        (this.renderer ? this.#items.all[0]?.content : templateOf(this))?.querySelectorAll<HTMLElement>(
          FIELDS,
        ) ?? [];
      return [...Array.from(shown, fieldNameOf), ...namesInRules(this, this.#source.binding)];
    },
    keyTarget: (pressedOn) =>
      (pressedOn.matches('[part~=item]')
        ? this.shadowRoot!.querySelector<HTMLElement>('[part~=item]:focus')
        : null) ?? pressedOn,
  });
  readonly #items: ItemSet = new ItemSet(this, () => this.requestUpdate());
  readonly #input: ListInput = new ListInput(this, this.#source, this.#items);
  readonly #descriptions = new ItemDescriptions(this);
  readonly #rules = new RuleSet(this);
  readonly #printed = new PrintedRecords();
  readonly #printable: Printable = {
    source: this.#source,
    prepare: () => this.#readForPrinting(),
    setPrinting: (printing) => this.#setPrinting(printing),
  };
  readonly #end = new IntersectionObserver((entries) => entries.at(-1)!.isIntersecting && this.#showMore(), {
    rootMargin: '50%',
  });
  readonly #markup = new MutationObserver((mutations) => this.#notice(mutations));
  /** How many records are to have an item. */
  #wanted = BATCH;
  /** What the items were made from, and which rows they were last drawn for. */
  #madeFrom: readonly unknown[] = [];
  #seen: { identity?: object; fields?: object; wording?: string } = {};
  #wording = {};
  #updating = false;

  /** @internal */
  redraw(): void {
    this.requestUpdate();
    if (this.isConnected && !this.#updating) this.performUpdate();
  }

  /** Puts focus on the current item. */
  override focus(): void {
    this.#input.focusCurrent(false);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    adoptAround(this, contentStyles);
    addPrintable(this.#printable);
    this.#markup.observe(this, { childList: true, subtree: true, attributes: true, characterData: true });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removePrintable(this.#printable);
    this.#markup.disconnect();
    this.#end.disconnect();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await Promise.all([...this.querySelectorAll('data-field')].map((field) => field.updateComplete));
    return this.isUpdatePending ? this.updateComplete : true;
  }

  /** Out of the document the list has no source, but keeps its items for its return. */
  protected override shouldUpdate(): boolean {
    return this.isConnected;
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    this.#updating = true;
    try {
      const { cursor } = this.#source;
      const template = this.renderer ? undefined : templateOf(this);
      const madeFrom = [cursor, template];
      if (madeFrom.some((part, i) => part !== this.#madeFrom[i])) this.#items.clear();
      this.#madeFrom = madeFrom;
      if (changed.size) this.#wording = {};
      this.#rules.update(cursor?.binding);
      if (cursor && (template ?? this.renderer)) this.#drawItems(cursor, template);
      render(this.#frame(!!(template ?? this.renderer)), this.renderRoot);
      this.#end.disconnect();
      const more = this.renderRoot.querySelector('[part=more]');
      // Observing anew reports again, so a list that has yet to fill the screen goes on growing.
      if (more && this.#items.all.length >= this.#wanted) this.#end.observe(more);
    } finally {
      this.#updating = false;
    }
  }

  #drawItems(cursor: DataCursor, template: (ParentNode & Node) | undefined): void {
    const { binding, fields } = cursor;
    const { identity, currentRow = 0 } = binding.rows;
    const descriptions = this.#descriptions;
    const wording = [wordingVersion, ...descriptions.all.map(({ lookup }) => lookup?.version)].join();
    if (identity !== this.#seen.identity) this.#wanted = BATCH;
    if (fields !== this.#seen.fields) descriptions.clear();
    if (fields !== this.#seen.fields || wording !== this.#seen.wording) this.#wording = {};
    this.#seen = { identity, fields, wording };
    if (currentRow >= this.#wanted && currentRow < this.#wanted + REACH) this.#wanted = currentRow + BATCH;
    binding.rows.watch(this.#source, 0, this.#wanted);
    descriptions.update();
    const plan = {
      host: this,
      renderer: this.renderer,
      descriptions,
      selectable: this.selectable,
      wording: this.#wording,
      marksOf: (record: DataRecord) => this.#rules.marksOf(record),
    };
    this.#items.draw(cursor, this.#placed(cursor), template, plan);
    setAttribute(this.#items.element, 'aria-label', this.label ?? binding.label ?? cursor.from);
  }

  #placed({ binding, record: current, mode }: DataCursor): Placed[] {
    const { rows } = binding;
    const placed: Placed[] = [];
    for (let row = 0, record; row < Math.min(this.#wanted, rows.extent) && (record = rows.at(row)); row++)
      placed.push({ record, row, id: rows.idAt(row), isCurrent: row === rows.currentRow });
    const forPaper = this.#printed.of(binding)?.slice(placed.length) ?? [];
    placed.push(...forPaper.map((record) => ({ record, row: undefined, id: undefined, isCurrent: false })));
    // A new record, or one that someone is working on, has an item though it has no row among these.
    const isKept =
      mode === 'insert' || (this.#items.current && (binding.editing || this.matches(':focus-within')));
    if (current && isKept && !placed.some(({ isCurrent }) => isCurrent)) {
      const id = mode === 'insert' ? undefined : this.#items.current!.id;
      const at = mode === 'insert' ? 0 : this.#items.all.indexOf(this.#items.current!);
      const others = placed.filter((each) => id === undefined || each.id !== id);
      return others.toSpliced(mode === 'insert' && placed.length === rows.extent ? placed.length : at, 0, {
        record: current,
        row: undefined,
        id,
        isCurrent: true,
      });
    }
    return placed;
  }

  #frame(hasTemplate: boolean): TemplateResult {
    const { cursor, binding, message } = this.#source;
    const { length } = this.#items.all;
    const lookupError = this.#descriptions.all.map(({ lookup }) => lookup?.error).find(Boolean);
    const mistake =
      !hasTemplate && document.readyState !== 'loading'
        ? NO_TEMPLATE
        : (this.#rules.error ?? this.#descriptions.error ?? lookupError);
    const error =
      message ?? binding?.rows.failure ?? mistake ?? (this.selectable ? binding?.selection.error : undefined);
    const state = length || error ? undefined : binding?.rows.status;
    const status =
      state === 'ready' ? say(this, 'There are no records.') : state === 'loading' && say(this, 'Loading…');
    const all = binding && this.#printed.of(binding);
    const note =
      cursor &&
      partialNote(
        this,
        0,
        length - Number(cursor.mode === 'insert'),
        all ? printedCount(all, cursor.rowCount) : cursor.rowCount,
      );
    const hasMore = length > 0 && this.#wanted < binding!.rows.extent;
    return html`
      ${this.selectable && cursor ? this.#selectionBar(cursor) : nothing}${errorMessage(this, error, binding)}
      ${note ? html`<div part="printed-note">${note}</div>` : nothing}${this.#items.element}
      ${status ? html`<div part="status" role="status">${status}</div>` : nothing}
      ${hasMore ? html`<button type="button" part="more" @click=${() => this.#showMore()}>${say(this, 'Show more')}</button>` : nothing}
    `;
  }

  #selectionBar({ binding, rowCount }: DataCursor): TemplateResult {
    const toggle = ({ target }: Event): void => {
      const { checked } = target as HTMLInputElement;
      void binding.input.run(() => this.#input.picker.setAll(binding, checked));
    };
    const draw = (box: Element | undefined): void =>
      box && drawSelectAll(this, box as HTMLInputElement, binding, rowCount);
    return html`<label part="selection-bar">
      <input type="checkbox" part="check" ${ref(draw)} @change=${toggle} />
      ${binding.selection.count === 0 ? say(this, 'Select all') : selectionText(this, binding)}
    </label>`;
  }

  #showMore(): void {
    this.#wanted += BATCH;
    this.requestUpdate();
  }

  /** The copies change all the time. Only the author's own children matter. */
  #notice(mutations: readonly MutationRecord[]): void {
    const template = this.querySelector(':scope > template');
    const isOwn = (node: Node): boolean => /^(TEMPLATE|DATA-RULE)$/.test(node.nodeName);
    const isEdited = mutations.some(({ target }) => template?.contains(target));
    if (isEdited) this.#madeFrom = [];
    if (
      isEdited ||
      mutations.some(({ addedNodes, removedNodes }) => [...addedNodes, ...removedNodes].some(isOwn))
    )
      this.requestUpdate();
  }

  #fieldShows({ field: name }: DataError): boolean {
    return !!this.#items.current?.fields.some(
      (field) => field instanceof DataField && name !== undefined && field.description?.field.name === name,
    );
  }

  async #readForPrinting(): Promise<void> {
    const descriptions =
      this.#items.all[0]?.fields.flatMap(
        (field) => (field instanceof DataField && field.description) || [],
      ) ?? [];
    const shown = [...descriptions, ...this.#descriptions.all];
    const whole = [...new Set(shown.map(({ field }) => field.name))];
    await this.#printed.read(
      this.#source.binding!,
      whole,
      shown.flatMap(({ lookup }) => lookup ?? []),
    );
    this.redraw();
    await this.updateComplete;
  }

  #setPrinting(printing: boolean): void {
    if (!printing) this.#printed.forget();
    this.redraw();
  }
}

define('data-list', DataList);

declare global {
  interface HTMLElementTagNameMap {
    'data-list': DataList;
  }
}
