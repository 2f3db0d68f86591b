import { css } from '@lit/reactive-element';
import { nothing, render } from 'lit/html.js';
import type { DataRecord } from '../../../../binding/data-record.js';
import { adoptStyles } from '../../../shared/adopt-styles.js';
import type { Column } from '../../view/columns.js';
import type { Feature } from '../extension.js';
import { partElement } from '../../view/grid-nodes.js';
import type { Grid } from '../../view/grid.js';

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
}

/** Draws the cells of the columns that have a `renderer`. */
export class Renderers implements Feature {
  readonly #byCell = new WeakMap<Element, Rendered>();

  constructor(grid: Grid) {
    adoptStyles(grid.host, styles);
  }

  content(cell: Element, column: Column, record: DataRecord): Node | undefined {
    const { renderer } = column.settings;
    if (!renderer) return undefined;
    const rendered = this.#renderedIn(cell);
    const { element } = rendered;
    if (rendered.column === column && rendered.record === record) return element;
    Object.assign(rendered, { column, record });
    try {
      render(renderer(record.value(column.position), record) ?? nothing, element);
    } catch (error) {
      // One faulty renderer must not leave another record's content here, or stop the other cells.
      reportError(error);
      render(column.text(record), element);
    }
    return element;
  }

  #renderedIn(cell: Element): Rendered {
    let rendered = this.#byCell.get(cell);
    if (!rendered) {
      this.#byCell.set(cell, (rendered = { element: partElement('rendered') }));
      // Links and buttons stop working in editable content, which the focused cell is.
      rendered.element.contentEditable = 'false';
    }
    return rendered;
  }
}
