import { GRIDS } from './build-grids.mjs';

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const range = (values, digits = 0) =>
  `${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}`;

export const ratio = (value, base) => `${(value / base).toFixed(2)}×`;

export const kilobytes = (bytes) => (bytes / 1000).toFixed(1);

/** The items, beginning with another one in each round, so that none always follows the same neighbour. */
export function rotated(items, round) {
  return items.map((_, i) => items[(i + round) % items.length]);
}

/** Prints a Markdown table. */
export function printTable(header, rows) {
  const lines = [header, ...rows].map((line) => line.map((cell) => String(cell ?? '')));
  const widths = header.map((_, i) => Math.max(3, ...lines.map((line) => line[i].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  for (const line of lines.toSpliced(1, 0, rule)) {
    console.log(`| ${line.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`);
  }
}

/** Prints a column for each grid. Each row is a label, and a function that gives a grid's cell. */
export function printByGrid(grids, rows) {
  printTable(
    ['', ...grids.map((grid) => GRIDS[grid] ?? grid)],
    rows.map(([label, cell]) => [label, ...grids.map(cell)]),
  );
}
