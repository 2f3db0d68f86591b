import { css, nothing, render } from 'lit';
import type { DataRecord } from '../../../../binding/data-record.js';
import { partElement } from '../../view/parts.js';
import { TableExtension, type CellContent, type Column, type ExtensionHooks } from '../extension.js';

const styles = css`
  [part='rendered'] {
    overflow: clip;
    text-overflow: ellipsis;
    unicode-bidi: plaintext;
  }
`;

interface Rendered {
  readonly element: HTMLElement;
  column?: Column;
  record?: DataRecord;
  text?: string;
}

/** Draws the cells of the columns that have a `renderer`. */
export class Renderers extends TableExtension implements ExtensionHooks {
  static columnOptions = ['renderer'] as const;
  static styles = [styles];
  readonly #byCell = new WeakMap<Element, Rendered>();

  cellContent({ settings }: Column): CellContent | undefined {
    return settings.renderer && this.#render;
  }

  readonly #render: CellContent = (cell, column, record) => {
    let rendered = this.#byCell.get(cell);
    if (!rendered) {
      this.#byCell.set(cell, (rendered = { element: partElement('rendered') }));
      // Links and buttons stop working in editable content, which the focused cell is.
      rendered.element.contentEditable = 'false';
    }
    const { element } = rendered;
    // A lookup's label may have arrived, though the record is the same.
    const text = column.text(record);
    if (rendered.column === column && rendered.record === record && rendered.text === text) return element;
    Object.assign(rendered, { column, record, text });
    try {
      render(column.settings.renderer!(record.value(column.position), record, { text }) ?? nothing, element);
    } catch (error) {
      // One faulty renderer must not leave another record's content here, or stop the other cells.
      reportError(error);
      render(text, element);
    }
    return element;
  };
}
