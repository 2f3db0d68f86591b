import type { DataRecord } from '../../../binding/data-record.js';
import type { FieldType } from '../../../protocol/field.js';
import { shownHalf } from '../../values/value-format.js';
import type { Column } from './columns.js';

/** Digits to leave room for, since later rows and typed values may be longer than the first rows. */
const ROOM: Partial<Record<FieldType, number>> = {
  integer: 6,
  boolean: 5,
  datetime: 18,
  instant: 18,
  text: 10,
};
const USUAL_ROOM = 9;

let canvas: CanvasRenderingContext2D | undefined;

/** Measures text in an element's font. It needs no layout, so it is quick and works in a hidden tab. */
export class ColumnFit {
  readonly em: number;
  readonly #font: string;

  constructor(element: Element) {
    const { fontSize, fontFamily } = getComputedStyle(element);
    this.em = parseFloat(fontSize) || 16;
    this.#font = `${this.em}px ${fontFamily}`;
  }

  /** The width that shows the header and all of the records' texts whole. */
  contentWidth(column: Column, records: readonly DataRecord[]): number {
    // Room for the menu's button, the sort mark and the icon.
    // The menu's button is 24 px wide in any font, and overlaps half an em.
    const marks =
      Math.max(1.2, 24 / this.em - 0.5) + (column.sortable ? 1 : 0) + (column.settings.icon ? 1.4 : 0);
    const texts = records.map((record) => shownText(column, record));
    // Of many texts, the widest is among the longest.
    const longest = [...new Set(texts)].sort((a, b) => b.length - a.length).slice(0, 20);
    return this.padded(
      Math.max(
        this.measure(column.label, 600) + marks * this.em,
        ...longest.map((text) => this.measure(text)),
      ),
    );
  }

  /** The least width that suits the column's type. */
  typeWidth({ field, description }: Column): number {
    const type = description?.lookup
      ? 'text'
      : ((description && shownHalf(description.field)) ?? field?.type);
    const digits = Math.min((type && ROOM[type]) ?? USUAL_ROOM, field?.length ?? Infinity);
    return this.padded(this.measure('0'.repeat(digits)));
  }

  /** Room for the button that the column's editor has beside its text. */
  buttonWidth({ field, description }: Column): number {
    return field?.writable && (description?.lookup || /date|time|instant/.test(field.type))
      ? 1.5 * this.em
      : 0;
  }

  padded(content: number): number {
    return Math.ceil(content + 1.3 * this.em) + 2;
  }

  measure(text: string, weight = 400): number {
    canvas ??= document.createElement('canvas').getContext('2d')!;
    canvas.font = `${weight} ${this.#font}`;
    // Cells set every digit as wide as a zero, which a canvas cannot be asked to do.
    return canvas.measureText(text.replace(/\d/g, '0')).width;
  }
}

function shownText(column: Column, record: DataRecord): string {
  if (/image|checkbox/.test(column.description?.field.format ?? '') && !column.settings.renderer) return '';
  try {
    const rendered = column.settings.renderer?.(record.value(column.position), record, {
      text: column.text(record),
    });
    if (typeof rendered === 'string') return rendered;
  } catch {
    // The cell reports it.
  }
  return column.text(record);
}
