import { css } from '@lit/reactive-element';
import { adoptStyles } from '../../shared/adopt-styles.js';
import { say } from '../../shared/say.js';
import { setAttribute } from '../../shared/set-attribute.js';
import type { Column } from './columns.js';
import type { Feature } from '../extensions/extension.js';
import type { Grid } from './grid.js';

const styles = css`
  [part='icon'] {
    width: 1em;
    height: 1em;
    margin-inline-end: 0.4em;
    object-fit: contain;
    vertical-align: -0.125em;
  }
  [part='sort-mark'] {
    display: flex;
    align-items: center;
    color: var(--_accent);
  }
  :is([part~='ascending'], [part~='descending']) > [part='sort-mark']::before {
    content: '';
    width: 0.65em;
    height: 0.42em;
    margin-inline-start: 0.3em;
    background: currentColor;
    forced-color-adjust: none;
    clip-path: polygon(50% 0, 100% 100%, 0 100%);
  }
  [part~='descending'] > [part='sort-mark']::before {
    scale: 1 -1;
  }
  [part='sort-mark']::after {
    content: attr(data-rank);
    font-size: 0.7em;
  }
`;

/** Draws what a header has beside its label: an icon, and the arrow and rank of a sort. */
export default class HeaderMarks implements Feature {
  readonly #grid: Grid;

  constructor(grid: Grid) {
    this.#grid = grid;
    adoptStyles(grid.host, styles);
  }

  drawHeader(cell: HTMLElement, { field, settings }: Column): void {
    const { host, source } = this.#grid;
    const { sort } = source.binding!.rows;
    const rank = sort.length > 1 ? sort.findIndex((term) => term.field === field?.name) + 1 : 0;
    const description = sort[rank - 1]?.descending
      ? say(host, 'Sort key {rank}, descending', { rank })
      : rank > 0 && say(host, 'Sort key {rank}, ascending', { rank });
    setAttribute(cell, 'aria-description', description);
    setAttribute(cell.querySelector('[part=sort-mark]')!, 'data-rank', rank > 0 && rank);
    drawIcon(cell.querySelector('[part=header-label]')!, settings.icon);
  }

  dispose(): void {
    for (const cell of this.#grid.header.element.querySelectorAll('[part~=header]')) {
      cell.removeAttribute('aria-description');
      cell.querySelector('[part=sort-mark]')!.removeAttribute('data-rank');
      cell.querySelector('[part=icon]')?.remove();
    }
  }
}

function drawIcon(label: Element, url: string | undefined): void {
  let icon = label.querySelector('img');
  if (!url) return icon?.remove();
  if (!icon) label.prepend((icon = Object.assign(new Image(), { alt: '', draggable: false, part: 'icon' })));
  setAttribute(icon, 'src', url);
}
