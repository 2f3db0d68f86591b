import type { NodePick, OutlineNode } from '../../protocol/outline.js';
import type { Span } from '../rows/row-cache.js';
import { idOf, lastWhere, TOP, type NodeSet } from './node-set.js';

/** Which nodes are open: all or none, but for some. */
export interface OpenState {
  readonly all: boolean;
  /** The ids of the exceptions, the latest last. */
  readonly toggled: ReadonlySet<string>;
}

/** What a drawn line shows: a group's heading, a record in its innermost group, or a record of a tree. */
export interface Line {
  readonly node: OutlineNode;
  /** The record's number, unless it is a heading. */
  readonly record?: number;
}

/** Drawn lines that follow one rule. They show either lines of the open outline, or the children of one node. */
interface Run {
  /** The first drawn line. */
  readonly at: number;
  readonly length: number;
  /** The first line of the open outline, or with a `parent`, the `nth` of the first child. */
  readonly from: number;
  readonly parent?: number;
}

/**
 * The lines that are drawn of an outline, given which nodes are open. It needs only the toggled nodes to be loaded, since
 * each node says how much lies in it. So it costs the same for ten groups as for a hundred thousand.
 */
export class LineMap {
  readonly nodes: NodeSet;
  readonly open: OpenState;
  readonly #runs: Run[] = [];
  readonly #toggled: ReadonlySet<OutlineNode>;
  #extent = 0;

  constructor(nodes: NodeSet, open: OpenState) {
    this.nodes = nodes;
    this.open = open;
    const toggled = [...open.toggled].flatMap((id) => nodes.withId(id) ?? []).sort((a, b) => a.line - b.line);
    this.#toggled = new Set(toggled);
    if (open.all) this.#skip(toggled);
    else this.#unfold(toggled);
  }

  get extent(): number {
    return this.#extent;
  }

  isOpen(node: OutlineNode): boolean {
    return this.open.all !== this.#toggled.has(node);
  }

  /** `undefined` until its node is loaded. */
  at(line: number): Line | undefined {
    const run = this.#runAt(line);
    if (!run) return undefined;
    const { nodes } = this;
    const place = run.from + line - run.at;
    const node = run.parent === undefined ? nodes.atLine(place) : nodes.childOf(run.parent, place);
    if (!node || nodes.isTree) return node && { node, record: node.start };
    return run.parent === undefined && place > node.line
      ? { node, record: node.start + place - node.line - 1 }
      : { node };
  }

  /** `undefined` when a node above it is closed. */
  lineOf(node: OutlineNode): number | undefined {
    return this.open.all ? this.#find(undefined, node.line) : this.#find(node.parent, node.nth);
  }

  /** `undefined` when it lies in a closed node, or in one that is not loaded. */
  lineOfRecord(record: number): number | undefined {
    const node = this.nodes.ofRecord(record);
    if (!node || this.nodes.isTree) return node && this.lineOf(node);
    return this.#find(undefined, node.line + 1 + record - node.start);
  }

  /** Whether any of the records from `top` to `bottom` lies in a closed node. */
  hides(top: number, bottom: number): boolean {
    const own = Number(this.nodes.isTree);
    if (this.open.all)
      return [...this.#toggled].some(
        ({ start, count }) => count > own && start + own <= bottom && start + count > top,
      );
    for (let record = top; record <= bottom; record++)
      if (this.lineOfRecord(record) === undefined) return true;
    return false;
  }

  /** Whether all nodes of some lines are loaded. */
  has([start, end]: Span): boolean {
    for (let line = Math.max(0, start); line < Math.min(end, this.#extent); line++)
      if (!this.at(line)) return false;
    return true;
  }

  /** What to ask for to have the nodes of some lines. */
  picksFor([start, end]: Span): NodePick[] {
    return this.#runs.flatMap(({ at, length, from, parent }): NodePick | [] => {
      const first = Math.max(start, at);
      const size = Math.min(end, at + length) - first;
      if (size <= 0) return [];
      if (parent === undefined) return { line: from + first - at, size };
      return { under: parent === TOP ? [] : this.nodes.atLine(parent)!.key, nth: from + first - at, size };
    });
  }

  /** The same from the first of them whose node is not loaded, since one answer holds only so many. */
  picksToComplete([start, end]: Span): NodePick[] {
    let first = Math.max(0, start);
    while (first < end && this.at(first)) first++;
    return this.picksFor([first, end]);
  }

  /** Some lines, as far as their nodes are loaded. */
  linesIn([start, end]: Span): Line[] {
    const lines: Line[] = [];
    for (let at = Math.max(0, start); at < Math.min(end, this.#extent); at++) {
      const line = this.at(at);
      if (line) lines.push(line);
    }
    return lines;
  }

  /** The records of those. */
  recordsIn(span: Span): Span[] {
    const spans: [number, number][] = [];
    for (const { record } of this.linesIn(span)) {
      if (record === undefined) continue;
      if (spans.at(-1)?.[1] === record) spans.at(-1)![1]++;
      else spans.push([record, record + 1]);
    }
    return spans;
  }

  /** The state with some nodes open, or closed. It is this one's if they are so already. */
  with(nodes: readonly OutlineNode[], open: boolean): OpenState {
    const changed = nodes.filter((node) => this.isOpen(node) !== open).map(idOf);
    const toggled = new Set(this.open.toggled);
    for (const id of changed) if (!toggled.delete(id)) toggled.add(id);
    return changed.length ? { ...this.open, toggled } : this.open;
  }

  #runAt(line: number): Run | undefined {
    return line < this.#extent ? this.#runs[lastWhere(this.#runs, ({ at }) => at <= line)] : undefined;
  }

  #find(parent: number | undefined, place: number): number | undefined {
    const run = this.#runs.find(
      (each) => each.parent === parent && place >= each.from && place < each.from + each.length,
    );
    return run && run.at + place - run.from;
  }

  #add(from: number, end: number, parent?: number): void {
    if (end <= from) return;
    this.#runs.push({ at: this.#extent, length: end - from, from, parent });
    this.#extent += end - from;
  }

  /** Lays out the open outline, less what lies in the closed nodes. */
  #skip(closed: readonly OutlineNode[]): void {
    let from = 0;
    for (const { line, lines } of closed) {
      if (line < from) continue;
      this.#add(from, line + 1);
      from = line + lines;
    }
    this.#add(from, this.nodes.lines);
  }

  /** Lays out the top nodes, with what lies directly in each open node whose ancestors are open. */
  #unfold(opened: readonly OutlineNode[]): void {
    const { children, lines } = this.nodes;
    /** The nodes whose children are being listed. `next` is the first child that has no line yet. */
    const path = [{ line: TOP, end: lines, children, next: 0 }];
    const leave = (): void => {
      const { line, children, next } = path.pop()!;
      this.#add(next, children, line);
    };
    for (const node of opened) {
      while (node.line >= path.at(-1)!.end) leave();
      const parent = path.at(-1)!;
      if (node.parent !== parent.line) continue;
      this.#add(parent.next, (parent.next = node.nth + 1), parent.line);
      if (node.children)
        path.push({ line: node.line, end: node.line + node.lines, children: node.children, next: 0 });
      else this.#add(node.line + 1, node.line + node.lines);
    }
    while (path.length) leave();
  }
}
