import type { Feature } from './feature.js';
import type { Grid } from './grid.js';

export interface FeatureEntry {
  /** Asked on every update. */
  wanted(grid: Grid): unknown;
  load(grid: Grid): Promise<{ default: new (grid: Grid) => Feature }>;
}

/** All that a table loads on demand. Of two features that would take an event, the earlier one does. */
export const FEATURES: readonly FeatureEntry[] = [
  { wanted: ({ source }) => source.binding?.batched, load: () => import('./pending-marks.js') },
  { wanted: ({ source }) => source.binding?.live, load: () => import('./live-rows.js') },
  {
    wanted: (grid) => grid.used,
    load: () => import('./input/input.js'),
  },
  { wanted: (grid) => grid.used || grid.arranged, load: () => import('./arranging/arranging.js') },
  { wanted: ({ host }) => host.filterable, load: () => import('./filtering/filtering.js') },
  {
    wanted: ({ columns }) => columns.all.some(({ settings }) => settings.summary),
    load: () => import('./summary/summary.js'),
  },
  { wanted: ({ columns }) => columns.all[0]?.pinned, load: () => import('./pinning.js') },
  {
    wanted: ({ used, source, columns }) =>
      used || source.binding?.rows.sort.length || columns.all.some(({ settings }) => settings.icon),
    load: () => import('./header-marks.js'),
  },
  { wanted: (grid) => grid.used, load: () => import('./selection/selection.js') },
  { wanted: ({ columns }) => columns.wantsLookups, load: () => import('./lookups.js') },
  {
    wanted: ({ columns }) => columns.all.some(({ settings }) => settings.renderer),
    load: () => import('./renderers.js'),
  },
];
