// The entry of the chunk that draws. Nothing in the first script imports more than its types.
import { html, nothing, type ReactiveElement, type TemplateResult } from 'lit';
import type { ChartAnswer } from '../../../protocol/chart.js';
import type { DataError } from '../../../protocol/data-error.js';
import { deepEqual } from '../../../protocol/deep-equal.js';
import type { Filter } from '../../../protocol/filter.js';
import { adoptStyles } from '../../shared/adopt-styles.js';
import { localeOf } from '../../shared/ancestors.js';
import { addPrintable, removePrintable, type Printable } from '../../shared/printing.js';
import { say, wordingVersion } from '../../shared/say.js';
import { fieldOptionsOf } from '../../values/field-options.js';
import type { ChartKind, ChartSettings } from '../chart-settings.js';
import type { Scene } from './canvas-config.js';
import { ChartCanvas } from './chart-canvas.js';
import { ChartModel } from './chart-model.js';
import { FigureTable, markAfterKey } from './figure-table.js';
import { Palette, paletteStyles, type Tone } from './palette.js';
import { drawingStyles } from './styles.js';
import { Tooltip } from './tooltip.js';

/** What a chart has to show. */
export interface Figures {
  readonly settings: ChartSettings;
  readonly answer: ChartAnswer;
  /** The tests of its filter. */
  readonly chosen: readonly Filter[];
  readonly isStale: boolean;
}

/** What the element is to render for them. */
export interface Picture {
  readonly kind?: ChartKind;
  readonly template?: TemplateResult;
  readonly status?: string | undefined;
  readonly notes?: readonly string[];
  readonly error?: DataError;
}

/** Shows a chart's figures as a picture and as a table, and takes the pointer and the keys. */
export class ChartView {
  readonly #host: ReactiveElement;
  readonly #toggle: (tests: readonly Filter[]) => void;
  readonly #canvas = new ChartCanvas();
  readonly #palette = new Palette(() => this.#draw());
  readonly #tooltip: Tooltip;
  readonly #table: FigureTable;
  readonly #sizes = new ResizeObserver(() => this.#draw());
  readonly #printable: Printable = {
    source: { binding: undefined },
    prepare: async () => undefined,
    setPrinting: () => this.#draw(false),
  };
  #made:
    { readonly basis: readonly unknown[]; readonly model: ChartModel; readonly tones: Tone[] } | undefined;
  #answer: ChartAnswer | undefined;
  #scene: Scene | undefined;
  #plot: Element | undefined;
  #pointer: readonly [x: number, y: number] | undefined;
  #isDismissed = false;
  #described: { readonly basis: readonly unknown[]; readonly text: string } | undefined;

  constructor(host: ReactiveElement, toggle: (tests: readonly Filter[]) => void) {
    this.#host = host;
    this.#toggle = toggle;
    this.#tooltip = new Tooltip(host);
    this.#table = new FigureTable(host);
    adoptStyles(host, paletteStyles, drawingStyles);
  }

  /** Call `rendered` once the picture is in the shadow root. */
  show(figures: Figures | undefined): Picture | undefined {
    this.#scene = undefined;
    if (!figures) return undefined;
    if (!figures.answer.cells.length) return { status: say(this.#host, 'No records') };
    const { model, tones } = this.#modelOf(figures);
    if (model.error) return { error: model.error };
    const chosen = figures.chosen.length
      ? model.marks.find(({ tests }) => deepEqual(tests, figures.chosen))
      : undefined;
    const scene = (this.#scene = { model, tones, chosen });
    const isBlank = model.kind === 'pie' && !model.marks.some(({ size }) => size);
    return {
      kind: model.kind,
      template: this.#template(scene, figures.isStale),
      status: isBlank ? say(this.#host, 'All figures are zero.') : undefined,
      notes: model.notes,
    };
  }

  rendered(): void {
    const plot = this.#scene && this.#canvas.element.parentElement!;
    if (plot !== this.#plot) {
      this.release();
      if (plot) this.#sizes.observe((this.#plot = plot));
    }
    if (!plot) return;
    addPrintable(this.#printable);
    this.#table.show(this.#scene!);
    this.#draw();
  }

  /** Lets go of all that would keep the element in memory. */
  release(): void {
    this.#sizes.disconnect();
    this.#canvas.release();
    this.#plot = this.#pointer = undefined;
    removePrintable(this.#printable);
  }

  /** Says what a chart's filter asks for. A group keeps its label when other filters take it out of the answer. */
  describe(tests: readonly Filter[]): string | undefined {
    const basis = [tests, wordingVersion];
    const known = deepEqual(basis, this.#described?.basis) ? this.#described!.text : undefined;
    const { model, chosen } = this.#scene ?? {};
    const isOther = tests.some((test) => 'not' in test);
    if (!model || (known && !chosen && !isOther)) return known;
    const text = model.describe(tests);
    this.#described = { basis, text };
    return text;
  }

  #modelOf({ settings, answer }: Figures): { model: ChartModel; tones: Tone[] } {
    const host = this.#host;
    const options = fieldOptionsOf(host);
    const basis = [settings, options, localeOf(host), wordingVersion];
    if (answer === this.#answer && deepEqual(basis, this.#made!.basis)) return this.#made!;
    const model = new ChartModel(host, settings, answer, options);
    const isAskedAnew = !deepEqual(settings, this.#made?.basis[0]);
    const tones = this.#palette.assign(
      (model.kind === 'pie' ? model.categories : model.series).entries,
      isAskedAnew,
    );
    this.#answer = answer;
    this.#made = { basis, model, tones };
    return this.#made;
  }

  #template(scene: Scene, isStale: boolean): TemplateResult {
    return html`
      ${legend(scene)}
      <div
        part=${isStale ? 'plot stale' : 'plot'}
        aria-hidden="true"
        @pointermove=${this.#onPointer}
        @pointerdown=${this.#onPointer}
        @pointerleave=${this.#onPointer}
        @click=${this.#onPlotClick}
      >
        ${this.#canvas.element}${this.#tooltip.ring}${this.#tooltip.box}${this.#palette.element}
      </div>
      <div
        part="table"
        aria-busy=${isStale}
        @click=${this.#onButtonClick}
        @keydown=${this.#onKey}
        @focusin=${this.#onFocus}
        @focusout=${this.#onBlur}
      >
        ${this.#table.element}
      </div>
    `;
  }

  #draw(mayMove = true): void {
    if (!this.#scene || !this.#plot) return;
    this.#canvas.draw(this.#scene, this.#palette.look(), mayMove);
    this.#point();
  }

  /** Shows the tooltip of the mark under the pointer, or else of the one that has the keyboard. */
  #point(): void {
    const pointed = this.#pointer && this.#canvas.markAt(...this.#pointer);
    const hasKeyboard = this.#host.shadowRoot!.activeElement?.matches(':focus-visible');
    const mark = pointed ?? (hasKeyboard ? this.#table.focused : undefined);
    const box = this.#scene && mark && this.#canvas.boxOf(mark);
    this.#plot?.classList.toggle('points', !!pointed?.tests);
    if (box) this.#tooltip.show(this.#scene!, mark, box, !this.#isDismissed);
    else this.#tooltip.hide();
  }

  readonly #onPointer = ({ type, offsetX, offsetY }: PointerEvent): void => {
    this.#pointer = type === 'pointerleave' ? undefined : [offsetX, offsetY];
    this.#isDismissed = false;
    this.#point();
  };

  readonly #onPlotClick = ({ offsetX, offsetY }: MouseEvent): void => {
    const mark = this.#canvas.markAt(offsetX, offsetY);
    if (!mark) return;
    this.#table.focus(mark);
    // A finger has left by now, and has had no time to read the figure.
    this.#pointer = [offsetX, offsetY];
    this.#point();
    if (mark.tests) this.#toggle(mark.tests);
  };

  readonly #onButtonClick = ({ target }: Event): void => {
    const tests = this.#table.markOf(target)?.tests;
    if (tests) this.#toggle(tests);
  };

  readonly #onFocus = (): void => {
    this.#isDismissed = false;
    this.#point();
  };

  /** A tap elsewhere ends the tooltip of the last. */
  readonly #onBlur = (): void => {
    this.#pointer = undefined;
    this.#tooltip.hide();
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    const from = this.#table.focused;
    if (!from || event.altKey || event.ctrlKey || event.metaKey) return;
    const to = markAfterKey(this.#scene!.model, from, event.key, this.#palette.look().isRightToLeft);
    const dismisses = event.key === 'Escape' && !this.#tooltip.box.hidden;
    if (!to && !dismisses) return;
    event.preventDefault();
    [this.#pointer, this.#isDismissed] = [undefined, dismisses];
    if (to) this.#table.focus(to);
    this.#point();
  };
}

/** The table says all of this to a screen reader. */
function legend({ model, tones }: Scene): TemplateResult {
  const { kind, categories, series, hasSeries, figureLabel, marks } = model;
  const isPie = kind === 'pie';
  const texts =
    isPie || hasSeries ? (isPie ? categories : series).entries.map(({ text }) => text) : [figureLabel];
  const item = (text: string, at: number): TemplateResult =>
    html`<li>
      <i class="swatch" data-tone=${tones[at]!}></i><span dir="auto" title=${text}>${text}</span>
      ${isPie ? html`<small><bdi>${marks[at]!.text}</bdi></small>` : nothing}
    </li>`;
  return html`${isPie ? html`<div class="title" aria-hidden="true">${figureLabel}</div>` : nothing}
    <ul part="legend" aria-hidden="true">
      ${hasSeries ? html`<li class="lead">${figureLabel}</li>` : nothing}${texts.map(item)}
    </ul>`;
}
