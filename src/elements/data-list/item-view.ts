import { nothing, render, type ReactiveElement, type TemplateResult } from 'lit';
import type { DataRecord } from '../../binding/data-record.js';
import { DataField } from '../data-field/data-field.js';
import type { RuleMarks } from '../data-rule/rule-set.js';
import { listItemOf, listItems } from '../shared/list-item.js';
import { say } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import { setText } from '../shared/set-text.js';
import { isPicture } from '../values/pictures.js';
import { showTarget } from '../values/show-target.js';
import type { ItemDescriptions } from './item-descriptions.js';
import type { ItemSource } from './item-source.js';
import { copyOf, fieldNameOf, FIELDS } from './list-template.js';

/** Draws a record of a list. */
export type ItemRenderer = (record: DataRecord) => string | number | Node | TemplateResult | null | undefined;

/** What all items are drawn by. */
export interface ItemPlan {
  readonly host: ReactiveElement;
  readonly renderer: ItemRenderer | undefined;
  readonly descriptions: ItemDescriptions;
  readonly selectable: boolean;
  /** Another object whenever items may look different though their records are the same. */
  readonly wording: object;
  marksOf(record: DataRecord): RuleMarks;
}

const PENDING_PARTS = { insert: 'inserted', update: 'updated', delete: 'deleted' };
/** Of a longer text, an item shows only the beginning. */
const MAX_CHARACTERS = 100_000;
let made = 0;

/** One record of a list: a frame in the list's shadow root, around the author's markup in the light DOM. */
export class ItemView {
  readonly frame = Object.assign(document.createElement('div'), { role: 'listitem', tabIndex: -1 });
  readonly content = Object.assign(document.createElement('div'), { slot: `item-${++made}` });
  readonly source: ItemSource;
  id: string | undefined;
  readonly #check = Object.assign(document.createElement('input'), {
    type: 'checkbox',
    part: 'check',
    tabIndex: -1,
  });
  #drawn: readonly unknown[] = [];
  #inSight = false;
  readonly #asked = new WeakMap<Element, DataRecord>();

  constructor(source: ItemSource, template: (ParentNode & Node) | undefined) {
    this.source = source;
    listItems.set(this.content, source);
    this.frame.append(
      this.#check,
      Object.assign(document.createElement('slot'), { name: this.content.slot }),
    );
    if (template) this.content.append(copyOf(template));
  }

  /** The elements that show this record's fields. */
  get fields(): HTMLElement[] {
    return [...this.content.querySelectorAll<HTMLElement>(FIELDS)].filter(
      (element) => listItemOf(element) === this.source,
    );
  }

  /** Pictures and long texts are read only for an item that has come into sight. True the first time. */
  reveal(): boolean {
    return !this.#inSight && (this.#inSight = true);
  }

  draw(plan: ItemPlan, placedAnew: boolean): void {
    const { host, selectable } = plan;
    const { isCurrent, mode, binding, cursor } = this.source;
    const record = this.source.record!;
    const marks = plan.marksOf(record);
    const selected = cursor.binding.selection.has(this.id);
    const pending = binding.pending && `pending ${PENDING_PARTS[binding.pending.operation]}`;
    const states = [
      isCurrent && 'current',
      mode === 'update' && 'editing',
      mode === 'insert' && 'new',
      selected && 'selected',
      pending,
    ];
    setAttribute(
      this.frame,
      'part',
      ['item', ...states, marks.get(undefined)?.parts].filter(Boolean).join(' '),
    );
    setAttribute(this.frame, 'aria-current', isCurrent && 'true');
    setAttribute(
      this.frame,
      'aria-description',
      [selected && say(host, 'Selected'), marks.get(undefined)?.description].filter(Boolean).join(', '),
    );
    Object.assign(this.#check, {
      hidden: !selectable,
      checked: selected,
      disabled: !this.id?.startsWith('['),
    });
    setAttribute(this.#check, 'aria-label', say(host, 'Select'));

    const basis = [record, marks, plan.wording, plan.renderer, this.#inSight];
    if (!placedAnew && basis.every((part, i) => part === this.#drawn[i])) return;
    if (plan.renderer && (record !== this.#drawn[0] || plan.renderer !== this.#drawn[3]))
      this.#render(plan.renderer, record);
    this.#drawn = basis;
    for (const element of this.fields) {
      if (element instanceof DataField) element.requestUpdate();
      else this.#show(element, record, plan);
      const mark = marks.get(cursor.binding.field(fieldNameOf(element))?.name ?? '');
      setAttribute(element, 'data-tone', mark?.tone);
      setAttribute(element, 'data-rule', mark?.parts.match(/(?<=(^| )rule-)\S+/g)?.join(' '));
    }
  }

  remove(): void {
    this.frame.remove();
    this.content.remove();
  }

  #render(renderer: ItemRenderer, record: DataRecord): void {
    try {
      render(renderer(record) ?? nothing, this.content);
    } catch (error) {
      // One faulty record must not stop the others.
      reportError(error);
      render(nothing, this.content);
    }
  }

  #show(element: HTMLElement, record: DataRecord, { host, descriptions }: ItemPlan): void {
    const description = descriptions.of(this.source.cursor.binding, element);
    if (!description) return;
    const { name } = description.field;
    const isImage = element.localName === 'img';
    const excerpt = record.excerpt(name);
    if (!isImage) setText(element, record.isNull(name) ? '' : description.textIn(record));
    showTarget(element, description.field, record.value(name));
    element.toggleAttribute('data-stale', !!record.facts?.isStale(name));
    const isWanted =
      excerpt &&
      this.#inSight &&
      (excerpt.binary ? isImage && isPicture(excerpt) : excerpt.size <= MAX_CHARACTERS);
    if (!isWanted || this.#asked.get(element) === record) return;
    this.#asked.set(element, record);
    // Without the rest, the item goes on showing the beginning.
    queueMicrotask(() =>
      this.source.load(name).then(
        () => host.requestUpdate(),
        () => undefined,
      ),
    );
  }
}
