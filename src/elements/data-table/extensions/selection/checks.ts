import { css, html, type TemplateResult } from 'lit';
import type { DataError } from '../../../../protocol/data-error.js';
import { drawSelectAll, RowPicker, selectionText } from '../../../shared/row-picker.js';
import { say } from '../../../shared/say.js';
import { setAttribute } from '../../../shared/set-attribute.js';
import { DOCKED_ROW } from '../../view/current-cell.js';
import { clamp } from '../../view/scroll-map.js';
import {
  CONTROLS,
  TableExtension,
  type Action,
  type ExtensionHooks,
  type Hit,
  type TableApi,
  type TableCommand,
} from '../extension.js';
import { followDrag } from './range-drag.js';
import { cornerAfter } from './corner-after.js';

const styles = css`
  .selectable {
    --_check-room: 2em;
  }
  .selectable:not(.unnumbered) {
    --_check-room: 1.4em;
  }
  [part='check'] {
    position: absolute;
    top: calc(var(--_row) / 2 - 0.5em);
    inset-inline-start: calc(0.6em + var(--_sign-room, 0px));
    width: 1em;
    height: 1em;
    margin: 0;
    font: inherit;
    accent-color: var(--_accent);
  }
  .selectable:not(.unnumbered) [part='check'] {
    inset-inline-start: 1.2em;
  }
  [part='selection-bar'] {
    display: flex;
    align-items: center;
    gap: 0.75em;
  }
  [part='selection-bar'] button {
    min-height: 24px;
    padding-block: 0;
  }
`;

const checkbox = (): HTMLInputElement =>
  Object.assign(document.createElement('input'), { type: 'checkbox', part: 'check', tabIndex: -1 });

/** `selectable`: a checkbox in each row header, for the source's selection. It takes the place of ranges of whole rows. */
export class Checks extends TableExtension implements ExtensionHooks {
  static enabled = ({ host }: TableApi): boolean => host.selectable;
  static styles = [styles];
  readonly #all = this.table.dom.header.corner.appendChild(checkbox());
  readonly #picker = new RowPicker(this.table.host);
  #endDrag: (() => void) | undefined;

  get error(): DataError | undefined {
    return this.table.source.binding?.selection.error;
  }

  update(): void {
    const { host, source, dom } = this.table;
    dom.scroller.classList.add('selectable');
    drawSelectAll(host, this.#all, source.binding, source.cursor?.rowCount);
  }

  panel(): TemplateResult | undefined {
    const {
      host,
      source: { binding },
    } = this.table;
    if (!binding || binding.selection.count === 0) return undefined;
    const clear = (): void => {
      this.table.takeFocus();
      this.table.run(() => this.#picker.setAll(binding, false));
    };
    return html`<div part="selection-bar" class="note">
      ${selectionText(host, binding)}<button type="button" @click=${clear}>
        ${say(host, 'Select none')}
      </button>
    </div>`;
  }

  drawRowHeader(header: HTMLElement, row: number | undefined): void {
    const { host, rows, source } = this.table;
    const box = (header.firstElementChild ?? header.appendChild(checkbox())) as HTMLInputElement;
    const id = rows.idAt(row ?? -1);
    // A new record has no key to be selected by.
    box.hidden = !id?.startsWith('[');
    box.checked = source.binding!.selection.has(id);
    setAttribute(box, 'aria-label', say(host, 'Select'));
  }

  commands(): TableCommand[] {
    const {
      host,
      current,
      rows,
      source: { binding },
    } = this.table;
    if (!binding || this.error) return [];
    const { row, stickyRow, onRecord } = current;
    const all = {
      keys: ['Control+A'],
      label: !stickyRow && say(host, 'Select all'),
      action: () => this.#picker.setAll(binding, true),
    };
    if (row === undefined || !onRecord) return [all];
    const id = rows.idAt(row);
    const toggle = (): void => this.#picker.toggle(binding, row, id);
    return [
      {
        keys: ['Shift+Space', 'Control+Space'],
        label: say(host, 'Select'),
        checked: binding.selection.has(id),
        action: toggle,
      },
      all,
    ];
  }

  /** From a row that has just been checked, Shift and a key that moves up or down check more. */
  key(event: KeyboardEvent): Action | undefined {
    const {
      current,
      rows,
      source: { binding },
    } = this.table;
    const far =
      binding && event.shiftKey && !event.altKey && current.onRecord
        ? this.#picker.farRow(binding)
        : undefined;
    const isHere = far !== undefined && binding!.selection.has(rows.idAt(current.row!));
    const corner = isHere ? cornerAfter(event, { row: far, index: 0 }, this.table) : undefined;
    if (!corner || corner.row === far) return undefined;
    const row = clamp(corner.row, 0, rows.extent - 1);
    return () => (this.table.reveal(row), this.#picker.extendTo(binding!, row));
  }

  pointer(event: MouseEvent, { row, rowId, index, stickyRow }: Hit): boolean {
    const {
      run,
      dom,
      source: { binding },
    } = this.table;
    const { type, shiftKey, ctrlKey, metaKey } = event;
    const target = event.target as Element;
    if (!binding || this.error || event.button || type === 'contextmenu' || type === 'pointerdown')
      return false;
    const onHeader = index < 0 && !!target.closest('[part~=row-header]');
    if (onHeader && stickyRow === dom.header) {
      const checked = target === this.#all ? this.#all.checked : !this.#all.checked;
      if (type === 'click') run(() => this.#picker.setAll(binding, checked));
      return type === 'click';
    }
    if (row === undefined || row === DOCKED_ROW || (!onHeader && target.closest(CONTROLS))) return false;
    const extending = shiftKey && (onHeader || this.#picker.farRow(binding) !== undefined);
    if (!onHeader && !ctrlKey && !metaKey && !extending) return false;
    // A screen reader clicks without pressing.
    if (type !== 'mousedown' && !(type === 'click' && !event.detail)) {
      // The browser has flipped the box by itself, which the next drawing puts right.
      this.table.host.requestUpdate();
      return true;
    }
    if (type === 'mousedown') event.preventDefault();
    this.table.takeFocus();
    run(() => (extending ? this.#picker.extendTo(binding, row) : this.#picker.toggle(binding, row, rowId)));
    if (type === 'mousedown' && onHeader) this.#drag(event, row);
    return true;
  }

  dispose(): void {
    const { scroller } = this.table.dom;
    this.#endDrag?.();
    scroller.classList.remove('selectable');
    for (const box of scroller.querySelectorAll('[part=check]')) box.remove();
  }

  #drag(press: MouseEvent, from: number): void {
    const { run, rows, source } = this.table;
    let last = from;
    this.#endDrag?.();
    this.#endDrag = followDrag(this.table, press, false, (corner) => {
      const row = clamp(corner.row, 0, rows.extent - 1);
      if (row !== last) run(() => this.#picker.extendTo(source.binding!, row));
      last = row;
    });
  }
}
