import { deepEqual } from '../../../../protocol/deep-equal.js';
import type { Value } from '../../../../protocol/value.js';
import type { Column } from '../extension.js';
import { valueDomainOf, type Copy } from './last-copy.js';
import { pastedCells } from './pasted-cells.js';
import type { PastedCell } from './sheet-html.js';
import { withLineFeeds, type Cells } from './tab-text.js';

/** A cell on its way into a column. */
export interface BlockCell extends PastedCell {
  /** The value itself, where it is known and means the same in that column. */
  readonly value?: Value;
}

/** What is pasted. */
export interface PastedBlock {
  readonly height: number;
  readonly width: number;
  /** The width without the columns at the end that are empty throughout. */
  readonly filledWidth: number;
  /** Gives the cells that go into a column, from the pasted column at `x`. A short row has none. */
  into(column: Column, x: number): (y: number) => BlockCell | undefined;
}

/** `copy` is the page's last one, whose values serve if the clipboard still holds its text. */
export function pastedBlock(text: string, html: string, copy: Copy | undefined): PastedBlock {
  const own = copy && withLineFeeds(copy.text) === withLineFeeds(text) ? copy : undefined;
  const cells: Cells<PastedCell> = pastedCells(text, html);
  return {
    height: cells.length,
    width: cells.reduce((widest, row) => Math.max(widest, row.length), 0),
    filledWidth: cells.reduce(
      (widest, row) => Math.max(widest, row.findLastIndex(({ text }) => text) + 1),
      0,
    ),
    into(column, x) {
      const values = own && deepEqual(own.domains[x], valueDomainOf(column)) ? own.values : undefined;
      return (y) => (values?.[y] ? { text: cells[y]![x]!.text, value: values[y][x] } : cells[y]?.[x]);
    },
  };
}

/** One value, repeated over a number of rows and columns. */
export function repeated(one: PastedBlock, height: number, width: number): PastedBlock {
  return {
    height,
    width,
    filledWidth: width,
    into(column) {
      const cell = one.into(column, 0)(0);
      return () => cell;
    },
  };
}
