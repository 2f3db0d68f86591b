import type { LineMap } from '../../../../binding/outline/line-map.js';
import { holds, idOf } from '../../../../binding/outline/node-set.js';
import { readLines } from '../../../../binding/outline/read-lines.js';
import { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import type { OutlineBinding, ViewBinding } from '../../../../binding/view-binding.js';
import type { OutlineNode } from '../../../../protocol/outline.js';
import { say } from '../../../shared/say.js';
import { countText } from '../../../values/count-text.js';
import type { Heading, LineContent, NestedLines, PrintedLine } from '../../view/line-model.js';
import { partNames } from '../../view/parts.js';
import type { Decoration, TableApi } from '../extension.js';
import { Headings } from './headings.js';

/** The id of the heading over a batch's new records. No node's is like it. */
const ADDED = 'added';
/** Deeper levels are indented no further, or their text would leave the column. */
export const MAX_INDENT = 12;

/** A source's groups or tree as the lines of a table. A batch's new records have no place in those yet, and come last. */
export class OutlineLines implements NestedLines {
  readonly outline: OutlineBinding;
  readonly headings: Headings;
  readonly #table: TableApi;
  readonly #binding: ViewBinding;

  constructor(table: TableApi, outline: OutlineBinding) {
    this.#table = table;
    this.#binding = table.source.binding!;
    this.outline = outline;
    this.headings = new Headings(table, outline);
  }

  get map(): LineMap {
    return this.outline.map!;
  }

  get count(): number {
    return this.extent;
  }

  get extent(): number {
    const { added } = this.#binding.rows;
    return this.map.extent + (added && added + 1);
  }

  get headingFields(): readonly string[] {
    return this.headings.fields;
  }

  /** The node of a heading or of a tree's record, or the group that a record is in. */
  nodeAt(line: number | undefined): OutlineNode | undefined {
    return line === undefined ? undefined : this.map.at(line)?.node;
  }

  /** The node that a line opens and closes, if it does. */
  branchAt(line: number | undefined): OutlineNode | undefined {
    const { node, record } = (line !== undefined && this.map.at(line)) || {};
    return node && (record === undefined || node.children) ? node : undefined;
  }

  at(line: number): LineContent | undefined {
    const row = this.rowAt(line);
    if (row !== undefined) return this.#binding.rows.at(row);
    if (line === this.map.extent) return this.#addedHeading();
    const found = this.map.at(line);
    return found && found.record === undefined ? this.headings.of(found.node) : undefined;
  }

  rowAt(at: number): number | undefined {
    const { map } = this;
    const line = map.at(at);
    const fits = line?.record !== undefined && this.outline.fits(line);
    if (at <= map.extent) return fits ? line.record : undefined;
    return at < this.extent ? this.#stored + at - map.extent - 1 : undefined;
  }

  lineOf(row: number): number | undefined {
    if (row >= this.#stored)
      return row < this.#binding.rows.extent ? this.map.extent + 1 + row - this.#stored : undefined;
    const line = this.map.lineOfRecord(row);
    return line !== undefined && this.rowAt(line) === row ? line : undefined;
  }

  watch(start: number, end: number): void {
    const { source, viewport, current } = this.#table;
    const pinned = current.heading === ADDED ? undefined : current.heading;
    this.#binding.rows.watchLines(source, { span: [start, end], top: viewport.topRow, pinned });
  }

  findHeading(id: string | undefined, near: number): { id: string; line: number } | undefined {
    const { map } = this;
    const { nodes } = map;
    if (id === ADDED && this.#binding.rows.added) return { id, line: map.extent };
    if (nodes.isTree) return undefined;
    const node =
      id === undefined
        ? this.#hidingCurrent
        : (nodes.withId(id) ?? this.nodeAt(Math.min(near, map.extent - 1)) ?? nodes.all[0]);
    const shown = node && [node, ...nodes.ancestorsOf(node)].find((each) => map.lineOf(each) !== undefined);
    return shown && { id: idOf(shown), line: map.lineOf(shown)! };
  }

  isUnsure(line: number): boolean {
    return this.outline.isStale && !this.at(line);
  }

  caughtUp(): Promise<boolean> {
    return this.outline.caughtUp();
  }

  need(line: number): Promise<void> {
    return this.outline.need(line);
  }

  show(row: number): Promise<void> {
    return this.outline.show(row);
  }

  async hides(top: number, bottom: number): Promise<boolean> {
    const last = Math.min(bottom, this.#stored - 1);
    if (top > last || !this.map.hides(top, last)) return false;
    const first = this.map.nodes.isTree ? this.map.lineOfRecord(top) : undefined;
    if (first === undefined) return true;
    // Some nodes may merely not be loaded. Each line of a tree is a record, so the last line tells.
    const line = first + last - top;
    await this.need(line);
    return this.map.at(line)?.record !== last;
  }

  /** Whether closing a node would hide the current record. */
  holdsCurrent(node: OutlineNode): boolean {
    const { currentRow = -1 } = this.#binding.rows;
    return holds(node, currentRow) && !(this.map.nodes.isTree && node.start === currentRow);
  }

  async readAll(limit: number, whole: readonly string[]): Promise<PrintedLine[]> {
    const { isTree } = this.map.nodes;
    const read = await readLines(DrawnRows.of(this.#binding)!, limit, whole);
    const stored = read.map(({ node, record }) => ({
      content: record ?? this.headings.of(node),
      level: record && !isTree ? undefined : node.level + 1,
      onPath: node.onPath,
    }));
    const added = Array.from({ length: this.extent - this.map.extent }, (_, i) => ({
      content: this.at(this.map.extent + i)!,
    }));
    return [...stored, ...added].slice(0, limit);
  }

  decorate(at: number, index: number): Decoration | undefined {
    const { map } = this;
    if (at >= map.extent) return this.#decorateAdded(at - map.extent, index);
    const line = map.at(at);
    // Only a line itself, its first cell and a heading's figures are decorated.
    if (!line || (line.record !== undefined && (index > 0 || !this.outline.fits(line)))) return undefined;
    const { node, record } = line;
    if (record !== undefined && !map.nodes.isTree)
      return index < 0
        ? { level: node.level + 2, position: [record - node.start + 1, node.count] }
        : undefined;
    const expanded = record === undefined || node.children ? map.isOpen(node) : undefined;
    if (index === 0) {
      const parts = partNames('branch', node.fault, record === undefined && 'group-label');
      return { parts, expanded, indent: Math.min(node.level, MAX_INDENT), ...this.#describe(node) };
    }
    if (index > 0) {
      const isFigure = this.headings.figureOf(this.#table.columns.all[index]!) >= 0;
      return isFigure ? { parts: partNames('subtotal', this.outline.isStale && 'stale') } : undefined;
    }
    return {
      ...{
        expanded,
        level: node.level + 1,
        position: [node.nth + 1, (map.nodes.parentOf(node) ?? map.nodes).children],
      },
      parts: partNames(record === undefined && 'group', node.onPath && 'on-path'),
      ...(record === undefined && { text: say(this.#table.host, 'Group') }),
    };
  }

  /** The current record's group, if the record is hidden and is to stay so. */
  get #hidingCurrent(): OutlineNode | undefined {
    const { map, outline } = this;
    const { currentRow } = this.#binding.rows;
    const isHidden =
      !outline.showsCurrent && currentRow !== undefined && map.lineOfRecord(currentRow) === undefined;
    return isHidden ? map.nodes.ofRecord(currentRow) : undefined;
  }

  get #stored(): number {
    const { extent, added } = this.#binding.rows;
    return extent - added;
  }

  #describe({ fault, onPath }: OutlineNode): Decoration | undefined {
    const { host } = this.#table;
    if (fault === 'cycle') return { description: say(host, 'This record is its own ancestor.') };
    if (fault) return { description: say(host, 'The parent of this record is missing.') };
    return onPath && { description: say(host, 'Shown for the records under it.') };
  }

  #addedHeading(): Heading | undefined {
    const { host } = this.#table;
    const { added } = this.#binding.rows;
    if (!added) return undefined;
    return {
      id: ADDED,
      text: (_, index) => (index ? '' : `${say(host, 'Not committed')} (${countText(host, added)})`),
    };
  }

  /** `offset` counts from the heading. It is infinite for the docked row. */
  #decorateAdded(offset: number, index: number): Decoration | undefined {
    if (index >= 0) return offset || index ? undefined : { parts: 'branch group-label' };
    return offset
      ? { level: Number.isFinite(offset) ? 2 : 1 }
      : { level: 1, parts: 'group', text: say(this.#table.host, 'Group') };
  }
}
