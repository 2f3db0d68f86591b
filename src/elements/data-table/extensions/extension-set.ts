import { loadChunk } from '../../../binding/transport/load-chunk.js';
import type { DataError } from '../../../protocol/data-error.js';
import type { Feature } from './extension.js';
import { FEATURES, type FeatureEntry } from './registry.js';
import type { Grid } from '../view/grid.js';

/** Creates each feature when the table comes to want it, and disposes of it when it no longer does. */
export class Features {
  all: readonly Feature[] = [];
  /** Why a feature is missing. */
  failure: DataError | undefined;
  /** Resolves when no feature is on its way. It never rejects. */
  loading: Promise<unknown> | undefined;
  readonly #grid: Grid;
  /** Holds `undefined` for one that has been asked for, and is not here. */
  readonly #made = new Map<FeatureEntry, Feature | undefined>();

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  update(): void {
    for (const entry of FEATURES) {
      const wanted = !entry.enabled || entry.enabled(this.#grid);
      if (wanted && !this.#made.has(entry)) {
        if ('create' in entry) this.#made.set(entry, entry.create(this.#grid));
        else this.#load(entry, entry.load);
      }
      if (!wanted) {
        this.#made.get(entry)?.dispose?.();
        if (this.#made.delete(entry) && 'load' in entry) this.failure = undefined;
      }
    }
    this.all = FEATURES.flatMap((entry) => this.#made.get(entry) ?? []);
  }

  /** Gives those that failed another chance. */
  retry(): void {
    this.failure = undefined;
    for (const [entry, feature] of this.#made) if (!feature) this.#made.delete(entry);
    this.#grid.host.requestUpdate();
  }

  #load(entry: FeatureEntry, load: () => Promise<{ default: new (grid: Grid) => Feature }>): void {
    const grid = this.#grid;
    const made = this.#made.set(entry, undefined);
    const arrival = loadChunk(load)
      .then(({ default: Made }) => {
        if (made.has(entry) && !made.get(entry)) made.set(entry, new Made(grid));
      })
      .catch((error: DataError) => (this.failure = error));
    const loading = (this.loading = Promise.all([this.loading, arrival]).then(() => {
      if (this.loading === loading) this.loading = undefined;
    }));
    void arrival.then(() => grid.host.requestUpdate());
  }
}
