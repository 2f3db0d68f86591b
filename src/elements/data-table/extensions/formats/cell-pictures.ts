import type { DataRecord } from '../../../../binding/data-record.js';
import { deepEqual } from '../../../../protocol/deep-equal.js';
import { drawPicture, fileKind, isPicture, pictureAddress } from '../../../values/pictures.js';
import type { Column, TableApi } from '../extension.js';

const PIXELS = 160;

interface Pictured {
  /** The value, or its excerpt. */
  readonly of: unknown;
  readonly abort: AbortController;
  node: HTMLElement | undefined;
}

/** The pictures in the cells that are drawn. A cell that goes on to another record drops what it was loading. */
export class CellPictures {
  readonly #table: TableApi;
  readonly #byCell = new WeakMap<Element, Pictured>();
  readonly #loading = new Set<Promise<unknown>>();

  constructor(table: TableApi) {
    this.#table = table;
  }

  get loading(): Promise<unknown> {
    return Promise.all(this.#loading);
  }

  /** `undefined` while it is on its way, and for a value that is no picture. */
  pictureFor(cell: Element, column: Column, record: DataRecord): HTMLElement | undefined {
    const of = record.excerpt(column.position) ?? record.value(column.position);
    const old = this.#byCell.get(cell);
    if (old && deepEqual(old.of, of)) return old.node;
    old?.abort.abort();
    const pictured: Pictured = { of, abort: new AbortController(), node: undefined };
    this.#byCell.set(cell, pictured);
    const src = pictureAddress(record.value(column.position));
    if (src)
      pictured.node = Object.assign(new Image(), {
        referrerPolicy: 'no-referrer',
        alt: column.label,
        draggable: false,
        part: 'image',
        src,
      });
    else if (column.field!.type === 'binary' && of) {
      // Without the picture, the cell goes on showing the size.
      const done: Promise<unknown> = this.#draw(pictured, column, record)
        .catch(() => undefined)
        .then(() => this.#loading.delete(done));
      this.#loading.add(done);
    }
    return pictured.node;
  }

  async #draw(pictured: Pictured, { field, position, label }: Column, record: DataRecord): Promise<void> {
    const { source, host } = this.#table;
    // Drawing starts no reads.
    await undefined;
    const bytes = isPicture(record.excerpt(position))
      ? await source.binding!.rows.load(record, field!.name, pictured.abort.signal)
      : record.value(position);
    if (!(bytes instanceof Uint8Array) || !fileKind(bytes).image) return;
    const canvas = await drawPicture(bytes, PIXELS);
    pictured.node = canvas && Object.assign(canvas, { ariaLabel: label, part: 'image' });
    host.requestUpdate();
  }
}
