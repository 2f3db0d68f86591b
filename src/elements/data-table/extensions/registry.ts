import type { Grid } from '../view/grid.js';
import type { Feature } from './extension.js';
import { Arranging } from './layout/layout.js';
import { Pinning } from './layout/pinning.js';
import { LiveRows } from './live/live.js';
import { Lookups } from './lookups/lookups.js';
import { PendingMarks } from './pending/pending.js';
import { Renderers } from './renderers/renderers.js';
import { Selection } from './selection/selection.js';
import { Summary } from './summaries/summaries.js';

export type FeatureEntry = {
  /** Asked on every update. Without it, the feature is always on. */
  enabled?(grid: Grid): unknown;
} & ({ create(grid: Grid): Feature } | { load(): Promise<{ default: new (grid: Grid) => Feature }> });

/** The table's features. Of two that would take an event, the earlier one does. */
export const FEATURES: readonly FeatureEntry[] = [
  { enabled: ({ source }) => source.binding?.batched, create: (grid) => new PendingMarks(grid) },
  { enabled: ({ source }) => source.binding?.live, create: (grid) => new LiveRows(grid) },
  { create: (grid) => grid.input },
  { create: (grid) => new Arranging(grid) },
  {
    enabled: ({ host }) => host.filterable,
    load: () => import('./filters/filters.js'),
  },
  {
    enabled: ({ columns }) => columns.all.some(({ settings }) => settings.summary),
    create: (grid) => new Summary(grid),
  },
  { enabled: ({ columns }) => columns.all[0]?.pinned, create: (grid) => new Pinning(grid) },
  { create: (grid) => new Selection(grid) },
  { create: (grid) => new Lookups(grid) },
  { create: (grid) => new Renderers(grid) },
];
