import { Clipboard } from './clipboard/clipboard.js';
import { Exporting } from './exporting/exporting.js';
import type { ExtensionClass, LazyExtension } from './extension.js';
import { FileDrop } from './file-drop/file-drop.js';
import { Formats } from './formats/formats.js';
import { Grouping } from './grouping/grouping.js';
import { Layout } from './layout/layout.js';
import { Pinning } from './layout/pinning.js';
import { Live } from './live/live.js';
import { Lookups } from './lookups/lookups.js';
import { Arranging } from './outline/arranging.js';
import { Outline } from './outline/outline.js';
import { PendingMarks } from './pending/pending.js';
import { Printing } from './printing/printing.js';
import { RangeEdits } from './range-edits/range-edits.js';
import { Renderers } from './renderers/renderers.js';
import { Rules } from './rules/rules.js';
import { Checks } from './selection/checks.js';
import { Selection } from './selection/selection.js';
import { StaleValues } from './stale/stale-values.js';
import { Summaries } from './summaries/summaries.js';
import { TreeEdits } from './tree/tree-edits.js';
import { Undo } from './undo/undo.js';

/** The table's extensions. They are asked about events, and list their menu items, in this order. */
export const EXTENSIONS: readonly (ExtensionClass | LazyExtension)[] = [
  Arranging,
  Lookups,
  Renderers,
  Formats,
  Rules,
  PendingMarks,
  StaleValues,
  Live,
  Summaries,
  Layout,
  Pinning,
  Grouping,
  Outline,
  TreeEdits,
  { enabled: ({ host }) => host.filterable, load: () => import('./filters/filters.js') },
  Undo,
  Checks,
  Selection,
  Clipboard,
  RangeEdits,
  Printing,
  FileDrop,
  Exporting,
];
