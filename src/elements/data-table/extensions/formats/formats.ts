import { css } from 'lit';
import type { DataRecord } from '../../../../binding/data-record.js';
import { say } from '../../../shared/say.js';
import { setAttribute } from '../../../shared/set-attribute.js';
import { setText } from '../../../shared/set-text.js';
import { filledHref, isLinkFormat, linkOf } from '../../../values/links.js';
import {
  TableExtension,
  type CellContent,
  type Column,
  type ExtensionHooks,
  type Hit,
  type TableApi,
  type TableCommand,
} from '../extension.js';
import { CellPictures } from './cell-pictures.js';

const styles = css`
  [part='link'] {
    color: var(--_accent);
    text-underline-offset: 0.15em;
  }
  [part='image'] {
    height: calc(var(--_row) - 5px);
    max-width: 100%;
    margin-top: 2px;
    object-fit: contain;
    vertical-align: top;
  }
  [part='checkbox'] {
    display: inline-grid;
    width: 1.05em;
    height: 1.05em;
    vertical-align: -0.17em;
    border: 1px solid var(--_muted);
    border-radius: 3px;
  }
  [part='checkbox'][aria-checked='true']::before {
    content: '';
    margin: 0.12em;
    background: var(--_accent);
    clip-path: polygon(0 55%, 14% 41%, 36% 62%, 86% 10%, 100% 24%, 36% 90%);
    forced-color-adjust: none;
    print-color-adjust: exact;
  }
`;

const hasLinks = ({ settings, description }: Column): boolean =>
  !!description && (!!settings.href || isLinkFormat(description.field));

function addressOf({ settings, description, position }: Column, record: DataRecord): string | undefined {
  if (!description || record.isNull(position)) return undefined;
  return settings.href
    ? filledHref(settings.href, record)
    : linkOf(description.field, record.value(position));
}

/** Whether a cell holds yes or no; `undefined` for NULL and for any other value. */
function flagOf({ position }: Column, record: DataRecord): boolean | undefined {
  const value = record.value(position);
  return value === true || value === 1 ? true : value === false || value === 0 ? false : undefined;
}

/** Draws the formats that are more than text: links, pictures and checkboxes. */
export class Formats extends TableExtension implements ExtensionHooks {
  static enabled = ({ columns }: TableApi): boolean =>
    columns.all.some(
      (column) => hasLinks(column) || /image|checkbox/.test(column.description?.field.format ?? ''),
    );
  static styles = [styles];
  readonly #pictures = new CellPictures(this.table);
  /** A cell keeps its link, so that a click still has its target after the press has redrawn the row. */
  readonly #links = new WeakMap<Element, HTMLAnchorElement>();
  readonly #boxes = new WeakMap<Element, HTMLElement>();

  cellContent(column: Column): CellContent | undefined {
    const format = column.description?.field.format;
    if (hasLinks(column)) return this.#link;
    if (format === 'image') return (...where) => this.#pictures.pictureFor(...where);
    return format === 'checkbox' ? this.#box : undefined;
  }

  commands(): TableCommand[] {
    const { host, current, source, dom } = this.table;
    const record = source.cursor?.record;
    if (!record || !current.onRecord || !current.column || !addressOf(current.column, record)) return [];
    const open = (): void =>
      dom.body.querySelector<HTMLElement>('[part~=cell][part~=current] > [part=link]')?.click();
    return [{ keys: ['Alt+Enter'], label: say(host, 'Open the link'), action: open }];
  }

  pointer(event: MouseEvent, { column, rowId, row }: Hit): boolean {
    const { type, button } = event;
    const target = event.target as Element;
    if (type === 'mousedown' && !button && target.matches('[part=link]')) {
      // The keyboard stays with the cell.
      event.preventDefault();
      this.table.takeFocus();
    }
    if (!target.matches('[part=checkbox]')) return false;
    if (type === 'click' && !event.shiftKey && !event.ctrlKey && !event.metaKey)
      this.table.run(() => this.#toggle(column!, row, rowId));
    return type === 'dblclick';
  }

  settled(): Promise<unknown> {
    return this.#pictures.loading;
  }

  /** The press before the click has made its row current, unless that was refused. */
  #toggle(column: Column, row: number | undefined, rowId: string | undefined): void {
    const { current, rows, source, aim, canEdit } = this.table;
    const isThere = rowId === undefined ? row === current.row : rowId === rows.idAt(current.row!);
    if (isThere && canEdit(column) && !aim.refuses())
      source.binding!.edit.enter(column.field!.name, Number(!flagOf(column, source.cursor!.record!)));
  }

  readonly #link: CellContent = (cell, column, record) => {
    const href = addressOf(column, record);
    if (!href) return undefined;
    // Links stop working in editable content, which the focused cell is.
    const link =
      this.#links.get(cell) ??
      Object.assign(document.createElement('a'), {
        part: 'link',
        tabIndex: -1,
        contentEditable: 'false',
        draggable: false,
      });
    const leavesSite = !column.settings.href && column.description!.field.format === 'url';
    this.#links.set(cell, link);
    setAttribute(link, 'href', href);
    setAttribute(link, 'target', leavesSite && '_blank');
    setAttribute(link, 'rel', leavesSite && 'noreferrer');
    setText(link, column.text(record));
    return link;
  };

  readonly #box: CellContent = (cell, column, record) => {
    const checked = flagOf(column, record);
    if (checked === undefined) return undefined;
    const box =
      this.#boxes.get(cell) ??
      Object.assign(document.createElement('span'), {
        part: 'checkbox',
        role: 'checkbox',
        contentEditable: 'false',
      });
    this.#boxes.set(cell, box);
    setAttribute(box, 'aria-checked', String(checked));
    setAttribute(box, 'aria-label', column.label);
    return box;
  };
}
