import { css } from 'lit';
import { DataRecord } from '../../../../binding/data-record.js';
import {
  addPrintable,
  partialNote,
  printedCount,
  PrintedRecords,
  removePrintable,
  type Printable,
} from '../../../shared/printing.js';
import { TableExtension, type ExtensionHooks, type TableApi } from '../extension.js';
import { printedTable } from './printed-table.js';

const styles = css`
  [part='printed'] {
    display: none;
  }
  @media print {
    :host {
      contain: none !important;
      height: auto !important;
      max-height: none !important;
      background: none;
      border: 0;
    }
    [part='frame'] {
      display: none;
    }
    [part='printed'] {
      display: table;
      width: 100%;
      font: inherit;
      font-variant-numeric: tabular-nums;
      border-collapse: collapse;
    }
    [part='printed'] tr {
      break-inside: avoid;
    }
    [part='printed'] :is(th, td, caption) {
      padding: 0.25em 0.5em;
      text-align: start;
      vertical-align: top;
    }
    [part='printed'] caption {
      font-weight: 600;
    }
    [part='printed'] th {
      border-bottom: 1px solid;
    }
    [part='printed'] td {
      border-bottom: 1px solid var(--_border);
      white-space: pre-line;
      overflow-wrap: break-word;
    }
    [part='printed'] .figure {
      white-space: nowrap;
    }
    [part='printed'] .long {
      overflow-wrap: anywhere;
    }
    [part='printed'] .footing {
      break-before: avoid;
      font-weight: 600;
    }
    [part='printed'] .footing > td {
      border-top: 1px solid;
      border-bottom: 0;
    }
  }
`;

/** On paper, a real table takes the grid's place. The browser repeats its header on each page, and cuts no row in two. */
export class Printing extends TableExtension implements ExtensionHooks, Printable {
  static styles = [styles];
  readonly source = this.table.source;
  readonly #all = new PrintedRecords();
  #printed: HTMLElement | undefined;

  constructor(table: TableApi) {
    super(table);
    table.host.addController({
      hostConnected: () => addPrintable(this),
      hostDisconnected: () => removePrintable(this),
    });
  }

  dispose(): void {
    removePrintable(this);
  }

  async prepare(): Promise<void> {
    const descriptions = this.table.columns.all.flatMap(({ description }) => description ?? []);
    const whole = descriptions.flatMap(({ field }) => (field.type === 'binary' ? [] : field.name));
    await this.#all.read(
      this.source.binding!,
      [...new Set(whole)],
      descriptions.flatMap(({ lookup }) => lookup ?? []),
    );
  }

  setPrinting(printing: boolean): void {
    const { host, source, dom } = this.table;
    if (!printing) {
      this.#all.forget();
      this.#printed?.remove();
      this.#printed = undefined;
    } else if (source.cursor && !this.#printed) {
      host.redraw();
      const all = this.#all.of(source.binding!);
      const { first, records } = all ? { first: 0, records: all } : this.#inSight;
      const count = all ? printedCount(all, source.cursor.rowCount) : source.cursor.rowCount;
      dom.frame.after(
        (this.#printed = printedTable(this.table, records, partialNote(host, first, records.length, count))),
      );
    }
  }

  get #inSight(): { first: number; records: DataRecord[] } {
    const { viewport, rows } = this.table;
    const first = Math.round(viewport.topRow);
    const records: DataRecord[] = [];
    for (
      let row = first, each;
      row <= viewport.bottomRow && row < rows.extent && (each = rows.at(row));
      row++
    )
      if (each instanceof DataRecord) records.push(each);
    return { first, records };
  }
}
