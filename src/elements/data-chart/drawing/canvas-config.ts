// Says a model in the terms of Chart.js, which draws only marks and axes. All that people read or press is HTML.
import type { ChartConfiguration, ChartDataset, ChartOptions, Scale } from 'chart.js';
import type { ChartKind } from '../chart-settings.js';
import type { ChartModel, Mark, Place } from './chart-model.js';
import type { Look, Tone } from './palette.js';

/** All that decides what a canvas shows. */
export interface Scene {
  readonly model: ChartModel;
  /** For each series, or in a pie for each category. */
  readonly tones: readonly Tone[];
  /** The mark whose filter is in force. */
  readonly chosen: Mark | undefined;
}

export type Config = ChartConfiguration<ChartKind, (number | null)[], string>;
type Dataset<Kind extends ChartKind> = ChartDataset<Kind, (number | null)[]>;

const MAX_LABEL_CHARACTERS = 18;
/** A line with more places than this shows a dot only where there would be nothing else to see. */
const MAX_DOTS = 40;

const sizeOf = (mark: Mark | undefined): number | null =>
  !mark || Number.isNaN(mark.size) ? null : mark.size;

function shortened(text: string): string {
  const characters = [...text];
  return characters.length > MAX_LABEL_CHARACTERS
    ? `${characters.slice(0, MAX_LABEL_CHARACTERS - 1).join('')}…`
    : text;
}

/** The places from left to right. The library's own reversed axis would cut off a slanted label at its left end. */
export const placesOf = ({ kind, places }: ChartModel, { isRightToLeft }: Look): readonly Place[] =>
  isRightToLeft && kind !== 'pie' ? places.toReversed() : places;

/** The colours of bars or slices. */
function fills({ model, tones, chosen }: Scene, look: Look, column: number): string[] {
  return placesOf(model, look).map(({ row = -1 }) => {
    const isOther = !model.hasSeries && model.categories.entries[row]!.isOther;
    const { full, faint } = look.colours[isOther ? 'other' : tones[model.kind === 'pie' ? row : column]!]!;
    return !chosen || chosen === model.rows[row]![column] ? full : faint;
  });
}

function bars(scene: Scene, look: Look, column: number): Dataset<'bar'> {
  const { model, chosen } = scene;
  const marks = placesOf(model, look).map(({ row }) => model.rows[row!]![column]);
  return {
    data: marks.map(sizeOf),
    backgroundColor: fills(scene, look, column),
    borderColor: look.colours.strong.full,
    borderWidth: marks.map((mark) => (mark && mark === chosen ? 2 : Number(look.isForced))),
    borderSkipped: false,
    borderRadius: model.hasSeries && model.addsUp ? 0 : 2,
    maxBarThickness: 72,
  };
}

function slices(scene: Scene, look: Look): Dataset<'pie'> {
  const { model, chosen } = scene;
  const { strong, edge } = look.colours;
  return {
    data: model.marks.map(sizeOf),
    backgroundColor: fills(scene, look, 0),
    borderColor: model.marks.map((mark) => (mark === chosen || look.isForced ? strong : edge).full),
    borderWidth: model.marks.map((mark) => (mark === chosen ? 2 : Number(model.marks.length > 1))),
    borderAlign: 'inner',
  };
}

function line({ model, tones, chosen }: Scene, look: Look, column: number): Dataset<'line'> {
  const [{ rows, categories }, { colours }, places] = [model, look, placesOf(model, look)];
  const { full, faint } = colours[tones[column]!]!;
  const colour = !chosen || chosen.column === column ? full : faint;
  const marks = places.map(({ row }) => rows[row ?? -1]?.[column]);
  const isApart = places.map(({ row }) => !!categories.entries[row ?? -1]?.isApart);
  const data = marks.map((mark, at) => (!mark && model.addsUp && !isApart[at] ? 0 : sizeOf(mark)));
  const isChosen = marks.map((mark) => !!mark && mark === chosen);
  const hasDots = Math.min(places.length, marks.filter(Boolean).length) <= MAX_DOTS;
  return {
    data,
    borderColor: colour,
    borderWidth: 2,
    borderJoinStyle: 'round',
    spanGaps: true,
    segment: {
      borderColor: ({ p0DataIndex: from, p1DataIndex: to }) =>
        isApart[from] || isApart[to] ? 'transparent' : colour,
    },
    pointBackgroundColor: colour,
    pointBorderColor: isChosen.map((is) => (is ? colours.strong.full : colour)),
    pointBorderWidth: isChosen.map((is) => (is ? 2 : 0)),
    pointRadius: marks.map((mark, at) => (isChosen[at] ? 6 : mark && (hasDots || isApart[at]) ? 3 : 0)),
  };
}

function axes({ model }: Scene, { colours, font, isRightToLeft }: Look): ChartOptions<'bar'>['scales'] {
  const stacked = model.kind === 'bar' && model.addsUp;
  const isSequence = model.arePeriods || model.kind === 'line';
  const lettering = { color: colours.text.full, font };
  return {
    x: {
      stacked,
      // A single point would sit on the other axis.
      offset: model.kind === 'bar' || model.places.length === 1,
      grid: { display: false },
      border: { display: false },
      // A period can be told from its neighbours, but a name cannot, so none is skipped.
      ticks: {
        ...lettering,
        autoSkip: isSequence,
        autoSkipPadding: font.size,
        maxRotation: model.arePeriods ? 0 : 90,
      },
    },
    y: {
      stacked,
      position: isRightToLeft ? 'right' : 'left',
      beginAtZero: model.kind === 'bar' || model.addsUp,
      border: { display: false },
      grid: { drawTicks: false, color: ({ tick }) => (tick?.value === 0 ? colours.text : colours.grid).full },
      ticks: { ...lettering, padding: 8, maxTicksLimit: 7, ...(model.isWhole && { precision: 0 }) },
      afterTickToLabelConversion({ ticks, min, max }: Scale) {
        const format = model.tickFormat(Math.max(-min, max));
        for (const tick of ticks) tick.label = format(tick.value);
      },
    },
  };
}

export function canvasConfig(scene: Scene, look: Look): Config {
  const { kind, series } = scene.model;
  const dataset = { bar: bars, line, pie: slices }[kind];
  const options = {
    responsive: false,
    maintainAspectRatio: false,
    events: [],
    // The page may have registered plugins for charts of its own.
    plugins: false,
    // Paper is finer than a screen.
    devicePixelRatio: Math.max(2, devicePixelRatio),
    animation: { duration: 250 },
    animations: { colors: false },
    layout: { padding: kind === 'pie' ? 4 : { top: 2 } },
    ...(kind !== 'pie' && { scales: axes(scene, look) }),
  };
  return {
    type: kind,
    data: {
      // The marks around a label let it take the direction of its own letters.
      labels: placesOf(scene.model, look).map(({ text }) => `\u2068${shortened(text)}\u2069`),
      datasets: series.entries.map((_, column) => dataset(scene, look, column)) as Config['data']['datasets'],
    },
    options: options as unknown as Config['options'],
  };
}
