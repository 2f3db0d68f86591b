import { html, nothing, render } from 'lit';
import { localeOf } from '../../shared/ancestors.js';
import { say } from '../../shared/say.js';
import { countText } from '../../values/count-text.js';
import type { Scene } from './canvas-config.js';
import type { Box } from './chart-canvas.js';
import type { Mark } from './chart-model.js';

/** Between a mark and its tooltip, in pixels. */
const GAP = 10;

const within = (value: number, most: number): number => Math.max(0, Math.min(value, most));

/** The ring around the mark that is pointed at, and the box with its figure. Both go in the element around the canvas. */
export class Tooltip {
  readonly ring = document.createElement('div');
  readonly box = document.createElement('div');
  readonly #host: Element;

  constructor(host: Element) {
    this.#host = host;
    this.ring.className = 'ring';
    this.box.part = 'tooltip';
    this.hide();
  }

  hide(): void {
    this.ring.hidden = this.box.hidden = true;
  }

  /** Without `hasBox`, only the ring shows. */
  show({ model, tones }: Scene, mark: Mark, at: Box, hasBox: boolean): void {
    const [host, { kind, categories, series, hasSeries, figureLabel, marks }] = [this.#host, model];
    const category = categories.entries[mark.row]!;
    const tone =
      category.isOther && !hasSeries && kind === 'bar'
        ? 'other'
        : tones[kind === 'pie' ? mark.row : mark.column];
    const share = kind === 'pie' ? mark.size / marks.reduce((sum, { size }) => sum + (size || 0), 0) : NaN;
    const details = [
      say(host, 'Records: {count}', { count: countText(host, mark.count) }),
      ...(share >= 0
        ? [share.toLocaleString(localeOf(host), { style: 'percent', maximumFractionDigits: 1 })]
        : []),
    ];
    render(
      html`<b dir="auto">${category.text}</b>
        <div class="figure">
          <i class="swatch" data-tone=${tone!}></i>
          <span dir="auto">${hasSeries ? series.entries[mark.column]!.text : figureLabel}</span>
          <b dir="auto">${mark.text}</b>
        </div>
        <small>${details.join(' · ')}</small>
        ${mark.tests ? nothing : html`<small>${say(host, 'These groups cannot be made a filter.')}</small>`}`,
      this.box,
    );
    this.ring.hidden = false;
    this.box.hidden = !hasBox;
    this.ring.classList.toggle('round', !at.width);
    for (const [name, pixels] of Object.entries(at)) this.ring.style.setProperty(name, `${pixels}px`);
    this.#place(at);
  }

  /** Above the mark if there is room, or else beside it, and never outside the plot. */
  #place({ left, top, width }: Box): void {
    const { style, parentElement: plot } = this.box;
    style.left = '0';
    const { offsetWidth: ownWidth, offsetHeight: ownHeight } = this.box;
    const [room, above, after] = [plot!.clientWidth - ownWidth, top - GAP - ownHeight, left + width + GAP];
    const beside = after <= room ? after : left - GAP - ownWidth;
    const [x, y] =
      above >= 0
        ? [left + (width - ownWidth) / 2, above]
        : beside >= 0
          ? [beside, top - ownHeight / 2]
          : [left, top + GAP];
    style.left = `${within(x, room)}px`;
    style.top = `${within(y, plot!.clientHeight - ownHeight)}px`;
  }
}
