import {
  ArcElement,
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  LinearScale,
  LineController,
  LineElement,
  PieController,
  PointElement,
} from 'chart.js';
import { deepEqual } from '../../../protocol/deep-equal.js';
import type { ChartKind } from '../chart-settings.js';
import { canvasConfig, placesOf, type Scene } from './canvas-config.js';
import type { Mark } from './chart-model.js';
import type { Look } from './palette.js';

Chart.register(BarController, LineController, PieController, CategoryScale, LinearScale);
Chart.register(BarElement, LineElement, PointElement, ArcElement);

/** In pixels from the canvas's top left corner. That of a point or a slice has no extent. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

type Shape = BarElement | PointElement | ArcElement;

/** More marks than this do not move smoothly. */
const MAX_ANIMATED = 400;

/** What is on the canvas. */
interface Drawn {
  readonly chart: Chart<ChartKind, (number | null)[], string>;
  readonly scene: Scene;
  readonly look: Look;
  /** The place on the axis of each category. */
  readonly places: ReadonlyMap<number | undefined, number>;
}

/** Draws a scene, and says where its marks are. */
export class ChartCanvas {
  readonly element = document.createElement('canvas');
  #drawn: Drawn | undefined;

  /** Draws at the size of the element around it, unless that is what it shows already. */
  draw(scene: Scene, look: Look, mayMove: boolean): void {
    const { clientWidth: width, clientHeight: height } = this.element.parentElement!;
    if (!width || !height) return;
    if (this.#drawn?.scene.model.kind !== scene.model.kind) this.release();
    const before = this.#drawn;
    const isResized = before?.chart.width !== width || before.chart.height !== height;
    if (!isResized && deepEqual([scene, look], [before.scene, before.look])) {
      if (!mayMove) before.chart.stop().update('none');
      return;
    }
    const config = canvasConfig(scene, look);
    const chart = before?.chart ?? new Chart(this.element, { ...config, data: { datasets: [] } });
    // The library knows a series by its object, and would grow a new one from nothing.
    const { datasets } = chart.data;
    chart.data.datasets = config.data.datasets.map((dataset, at) =>
      Object.assign(datasets[at] ?? {}, dataset),
    );
    chart.data.labels = config.data.labels!;
    chart.options = config.options!;
    const { marks } = scene.model;
    const moves =
      mayMove &&
      !isResized &&
      marks.length <= MAX_ANIMATED &&
      !matchMedia('(prefers-reduced-motion)').matches;
    if (!moves) chart.stop();
    if (isResized) chart.resize(width, height);
    chart.update(moves ? undefined : 'none');
    const places = new Map(placesOf(scene.model, look).map(({ row }, at) => [row, at]));
    this.#drawn = { chart, scene, look, places };
  }

  /** The library refers to each chart until it is told to let go. */
  release(): void {
    this.#drawn?.chart.destroy();
    this.#drawn = undefined;
  }

  /** Where a mark is, or will be once it has stopped moving. */
  boxOf(mark: Mark): Box | undefined {
    const shape = this.#shapeOf(mark);
    if (!shape) return undefined;
    if (shape instanceof ArcElement) {
      const { x, y } = shape.getCenterPoint(true);
      return { left: x, top: y, width: 0, height: 0 };
    }
    const { x, y, base = y, width = 0 } = (shape as BarElement).getProps(['x', 'y', 'base', 'width'], true);
    // A figure that is NULL has a place, but no size.
    const { bottom } = this.#drawn!.chart.chartArea;
    const [from, to] = Number.isNaN(mark.size) ? [bottom, bottom] : [y!, base!];
    return { left: x! - width / 2, top: Math.min(from, to), width, height: Math.abs(from - to) };
  }

  /** The mark that a pointer means. A low bar or a point is hard to hit, so between the axes that is the nearest. */
  markAt(x: number, y: number): Mark | undefined {
    if (!this.#drawn) return undefined;
    const { chart, scene } = this.#drawn;
    const { kind, marks } = scene.model;
    if (kind === 'pie')
      return marks.find((mark) => mark.size > 0 && this.#shapeOf(mark)?.inRange(x, y, true));
    const { left, right, top, bottom } = chart.chartArea;
    const reach = 8;
    if (x < left - reach || x > right + reach || y < top - reach || y > bottom + reach) return undefined;
    let [nearest, least]: [Mark | undefined, number] = [undefined, Infinity];
    for (const mark of marks) {
      const box = this.boxOf(mark)!;
      const across = Math.max(box.left - x, x - box.left - box.width, 0);
      // The category comes first, and then the series.
      const distance = across * chart.height + Math.max(box.top - y, y - box.top - box.height, 0);
      if (distance < least) [nearest, least] = [mark, distance];
    }
    return nearest;
  }

  #shapeOf({ row, column }: Mark): Shape | undefined {
    const { chart, places } = this.#drawn ?? {};
    return chart?.getDatasetMeta(column).data[places!.get(row)!] as Shape | undefined;
  }
}
