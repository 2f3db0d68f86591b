// The pieces of a cross table, for the screen and for paper.
import { html, nothing, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { say } from '../shared/say.js';
import type { CellAddress, Line, PivotModel } from './pivot-model.js';

/** Some columns of a pivot, by their positions. */
export interface Band {
  readonly host: Element;
  readonly model: PivotModel;
  readonly columns: readonly number[];
  readonly current?: CellAddress;
}

export const cellId = ({ row, column }: CellAddress): string => `cell-${row}-${column}`;

export const headerRowCount = ({ columns }: PivotModel): number => Math.max(1, columns.levels.length);

const pathText = ({ path }: Line): string => path.map(({ text }) => text).join(', ');

/** The parts that say what a header or a cell sums up. A total outranks a subtotal. */
function kindPart(...lines: Line[]): string {
  return ['total', 'subtotal'].find((kind) => lines.some((line) => line.kind === kind)) ?? '';
}

function headersAt({ host, model, columns }: Band, depth: number): TemplateResult[] {
  const { lines, levels, labels } = model.columns;
  const idAt = (at: number): string | undefined => lines[columns[at] ?? -1]?.path[depth]?.id;
  return columns.flatMap((column, at) => {
    const line = lines[column]!;
    const value = line.path[depth];
    if (line.path.length < depth || (value && idAt(at - 1) === value.id)) return [];
    if (!value) {
      const text = levels.length > 0 ? say(host, 'Total') : model.title;
      // prettier-ignore
      return html`<th part="header ${levels.length > 0 ? line.kind : ''}" scope="col" rowspan=${headerRowCount(model) - depth}
        aria-colindex=${column + 2} aria-label=${depth > 0 ? `${pathText(line)}, ${text}` : nothing}>${text}</th>`;
    }
    let span = 1;
    while (idAt(at + span) === value.id) span++;
    const isOuter = depth < levels.length - 1;
    // prettier-ignore
    return html`<th part="header ${value.isNull ? 'null' : ''}" class=${isOuter ? 'outer' : nothing} scope="col"
      colspan=${span} aria-colindex=${column + 2} title="${labels[depth]}: ${value.text}"><span>${value.text}</span></th>`;
  });
}

export function drawHead(band: Band): TemplateResult {
  const { rows, columns } = band.model;
  const count = headerRowCount(band.model);
  const across = columns.labels.join(' › ');
  // prettier-ignore
  const corner = html`<td part="corner" rowspan=${count} aria-colindex="1">${
    across ? html`<span class="across" dir="auto">${across}</span>` : nothing}<span dir="auto">${rows.labels.join(' › ')}</span></td>`;
  const row = (_: unknown, depth: number): TemplateResult =>
    // prettier-ignore
    html`<tr aria-rowindex=${depth + 1}>${depth === 0 ? corner : nothing}${headersAt(band, depth)}</tr>`;
  return html`<thead>
    ${Array.from({ length: count }, row)}
  </thead>`;
}

function drawCell({ model, current }: Band, address: CellAddress): TemplateResult {
  const { row, column } = address;
  const figure = model.figure(address);
  const parts = [
    'cell',
    kindPart(
      model.rows.lines[row]!,
      ...(model.columns.levels.length > 0 ? [model.columns.lines[column]!] : []),
    ),
    figure === undefined ? 'blank' : figure === null && 'null',
    current?.row === row && current.column === column && 'current',
  ];
  // prettier-ignore
  return html`<td id=${current ? cellId(address) : nothing} part=${parts.filter(Boolean).join(' ')} aria-colindex=${column + 2}
    >${figure === undefined ? '' : model.text(figure)}</td>`;
}

function drawRowHeader(host: Element, line: Line): TemplateResult {
  const { text, isNull } = line.path.at(-1) ?? { text: say(host, 'Total'), isNull: false };
  // prettier-ignore
  return html`<th part="row-header ${kindPart(line)} ${isNull ? 'null' : ''}" scope="row" aria-colindex="1"
    aria-label=${line.path.length > 1 ? pathText(line) : nothing} title=${text}
    style=${styleMap({ '--_depth': Math.max(0, line.path.length - 1) })}><span dir="auto">${text}</span></th>`;
}

export function drawRow(band: Band, row: number): TemplateResult {
  const { host, model, columns } = band;
  const line = model.rows.lines[row]!;
  // prettier-ignore
  return html`<tr part="row" aria-rowindex=${headerRowCount(model) + row + 1}
    >${drawRowHeader(host, line)}${columns.map((column) => drawCell(band, { row, column }))}</tr>`;
}

/** A row that nobody sees. It keeps each column as wide as all of its rows need, whichever are drawn. */
export function drawWidths({ host, model }: Band): TemplateResult {
  const lengthOf = ({ path }: Line): number => 2 * path.length + (path.at(-1)?.text.length ?? 0);
  const longest = model.rows.lines.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  // prettier-ignore
  return html`<tr class="widths" aria-hidden="true"
    >${drawRowHeader(host, longest)}${model.longest.map((text) => html`<td>${text}</td>`)}</tr>`;
}
