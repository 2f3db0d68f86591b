import type { Feature } from './extension.js';
import type { Grid } from '../view/grid.js';

export interface FeatureEntry {
  /** Asked on every update. */
  wanted(grid: Grid): unknown;
  load(grid: Grid): Promise<{ default: new (grid: Grid) => Feature }>;
}

/** All that a table loads on demand. Of two features that would take an event, the earlier one does. */
export const FEATURES: readonly FeatureEntry[] = [
  { wanted: ({ source }) => source.binding?.batched, load: () => import('./pending/pending.js') },
  { wanted: ({ source }) => source.binding?.live, load: () => import('./live/live.js') },
  {
    wanted: (grid) => grid.used,
    load: () => import('../input/input.js'),
  },
  { wanted: (grid) => grid.used || grid.arranged, load: () => import('./layout/layout.js') },
  { wanted: ({ host }) => host.filterable, load: () => import('./filters/filters.js') },
  {
    wanted: ({ columns }) => columns.all.some(({ settings }) => settings.summary),
    load: () => import('./summaries/summaries.js'),
  },
  { wanted: ({ columns }) => columns.all[0]?.pinned, load: () => import('./layout/pinning.js') },
  {
    wanted: ({ used, source, columns }) =>
      used || source.binding?.rows.sort.length || columns.all.some(({ settings }) => settings.icon),
    load: () => import('../view/header-marks.js'),
  },
  { wanted: (grid) => grid.used, load: () => import('./selection/selection.js') },
  { wanted: ({ columns }) => columns.wantsLookups, load: () => import('./lookups/lookups.js') },
  {
    wanted: ({ columns }) => columns.all.some(({ settings }) => settings.renderer),
    load: () => import('./renderers/renderers.js'),
  },
];
