import { Clipboard } from './clipboard/clipboard.js';
import type { ExtensionClass, LazyExtension } from './extension.js';
import { Layout } from './layout/layout.js';
import { Pinning } from './layout/pinning.js';
import { Live } from './live/live.js';
import { Lookups } from './lookups/lookups.js';
import { PendingMarks } from './pending/pending.js';
import { RangeEdits } from './range-edits/range-edits.js';
import { Renderers } from './renderers/renderers.js';
import { Selection } from './selection/selection.js';
import { Summaries } from './summaries/summaries.js';
import { Undo } from './undo/undo.js';

/** The table's extensions. They are asked about events, and list their menu items, in this order. */
export const EXTENSIONS: readonly (ExtensionClass | LazyExtension)[] = [
  Lookups,
  Renderers,
  PendingMarks,
  Live,
  Summaries,
  Layout,
  Pinning,
  { enabled: ({ host }) => host.filterable, load: () => import('./filters/filters.js') },
  Undo,
  Selection,
  Clipboard,
  RangeEdits,
];
