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
import type { PrintedLine } from '../../view/line-model.js';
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
    [part='printed'] tr > :first-child {
      padding-inline-start: calc(0.5em + var(--_indent, 0) * 1.15em);
    }
    [part='printed'] caption {
      font-weight: 600;
    }
    [part='printed'] [part~='on-path'] > * {
      color: #666;
    }
    [part='printed'] [part~='group'] {
      break-after: avoid;
      background: none;
    }
    [part='printed'] [part~='group'] > * {
      padding-top: 0.7em;
      border-bottom: 1px solid;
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
  /** For groups or a tree: the lines that are open, which those records were read with. */
  #lines: readonly PrintedLine[] | undefined;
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
    const { nested } = this.table;
    const fields = [...new Set(whole)];
    const lookups = descriptions.flatMap(({ lookup }) => lookup ?? []);
    const readLines = async (limit: number): Promise<DataRecord[]> => {
      this.#lines = await nested!.readAll(limit, fields);
      return this.#lines.flatMap(({ content }) => (content instanceof DataRecord ? content : []));
    };
    this.#lines = undefined;
    await this.#all.read(this.source.binding!, fields, lookups, nested && readLines);
  }

  setPrinting(printing: boolean): void {
    const { host, source, dom } = this.table;
    if (!printing) {
      this.#all.forget();
      this.#printed?.remove();
      this.#printed = this.#lines = undefined;
    } else if (source.cursor && !this.#printed) {
      host.redraw();
      const records = this.#all.of(source.binding!);
      const all = records && (this.#lines ?? records.map((content) => ({ content })));
      const { first, lines } = all ? { first: 0, lines: all } : this.#inSight;
      const { count } = this.table.lines;
      const note = partialNote(
        host,
        first,
        lines.length,
        records && !this.#lines ? printedCount(records, count) : count,
      );
      dom.frame.after((this.#printed = printedTable(this.table, lines, note)));
    }
  }

  get #inSight(): { first: number; lines: PrintedLine[] } {
    const { viewport, lines: drawn, nested } = this.table;
    const first = Math.round(viewport.topRow);
    const lines: PrintedLine[] = [];
    for (
      let line = first, content;
      line <= viewport.bottomRow && line < drawn.extent && (content = drawn.at(line));
      line++
    ) {
      const indent = nested?.decorate(line, 0)?.indent;
      lines.push({ content, level: indent === undefined ? undefined : indent + 1 });
    }
    return { first, lines };
  }
}
