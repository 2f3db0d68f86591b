import type { OutlineNode } from '../../protocol/outline.js';
import type { RowCache, Span } from '../rows/row-cache.js';
import type { LineMap } from './line-map.js';
import { idOf } from './node-set.js';

/** The lines that one view shows. */
export interface OutlineWindow {
  readonly span: Span;
  /** The line at its top edge, with the fraction of it that is out of sight. */
  readonly top: number;
  /** The id of a node that has to stay loaded wherever it is, such as the heading that has the focus. */
  readonly pinned?: string | undefined;
}

/** A map of lines, and the rows whose numbers it goes by. */
export interface Drawing {
  readonly map: LineMap;
  readonly cache: RowCache;
}

/** The first line that is wholly in sight. Browsers round a scroll position. */
export const topLine = ({ top }: OutlineWindow): number => Math.ceil(top - 0.05);

/** Where the line at the top of a window has gone, or else the closed node that now hides it. */
function lineAfter(line: number, from: Drawing, { map, cache }: Drawing): number | undefined {
  const { node: before, record } = from.map.at(line) ?? {};
  const node = before && map.nodes.withId(idOf(before));
  if (!node) return undefined;
  const parentIn = ({ nodes }: LineMap, child: OutlineNode): unknown => String(nodes.parentOf(child)?.key);
  // A view stays with the rest of a tree when its top row is moved elsewhere.
  if (parentIn(map, node) !== parentIn(from.map, before)) return undefined;
  if (record !== undefined && !map.nodes.isTree) {
    const offset = (cache.indexOf(from.cache.at(record)?.id) ?? -1) - node.start;
    const kept =
      offset >= 0 && offset < node.count ? offset : Math.min(record - before.start, node.count - 1);
    const found = kept < 0 ? undefined : map.lineOfRecord(node.start + kept);
    if (found !== undefined) return found;
  }
  for (const each of [node, ...map.nodes.ancestorsOf(node)])
    if (map.lineOf(each) !== undefined) return map.lineOf(each);
  return undefined;
}

/** The window that shows the same in another drawing. One at the very top stays there, so that new first lines show. */
export function windowAfter(window: OutlineWindow, from: Drawing, to: Drawing): OutlineWindow {
  const { span, top } = window;
  const line = topLine(window);
  const wanted = line > 0 ? (lineAfter(line, from, to) ?? line) - line : 0;
  return wanted
    ? { ...window, top: top + wanted, span: [Math.max(0, span[0] + wanted), span[1] + wanted] }
    : window;
}
