import type { Field } from '../../protocol/field.js';
import type { NodeKey, OutlineAnswer, OutlineNode, OutlineSize } from '../../protocol/outline.js';

/** The `parent` of a node at the top. */
export const TOP = -1;

/** A text that tells a node from every other. In a tree it is the id of the node's row. */
export const idOf = ({ key }: { readonly key: NodeKey }): string => JSON.stringify(key);

export const holds = ({ start, count }: OutlineNode, record: number): boolean =>
  record >= start && record < start + count;

/** The position of the last item that passes a test which holds up to some point; -1 if none does. */
export function lastWhere<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The nodes of one reading of an outline that have been loaded. Each has its ancestors with it. */
export class NodeSet implements OutlineSize {
  readonly version: string;
  readonly levels: readonly Field[];
  readonly count: number;
  readonly lines: number;
  readonly children: number;
  /** The ids that were asked for, and that this reading does not have. */
  readonly absent = new Set<string>();
  /** In the order of their lines. */
  #all: OutlineNode[] = [];
  readonly #byLine = new Map<number, OutlineNode>();
  readonly #byId = new Map<string, OutlineNode>();
  readonly #byPlace = new Map<string, OutlineNode>();

  constructor(answer: OutlineAnswer) {
    ({
      version: this.version,
      levels: this.levels,
      count: this.count,
      lines: this.lines,
      children: this.children,
    } = answer);
    this.add(answer.nodes);
  }

  get all(): readonly OutlineNode[] {
    return this.#all;
  }

  get isTree(): boolean {
    return !this.levels.length;
  }

  add(nodes: readonly OutlineNode[]): void {
    for (const node of nodes) {
      if (this.#byLine.has(node.line)) continue;
      this.#all.push(node);
      this.#byLine.set(node.line, node);
      this.#byId.set(idOf(node), node);
      this.#byPlace.set(`${node.parent} ${node.nth}`, node);
    }
    this.#all.sort((a, b) => a.line - b.line);
  }

  /** A set of the same reading with only some nodes, and their ancestors. */
  keeping(nodes: Iterable<OutlineNode | undefined>): NodeSet {
    const kept = new Set<OutlineNode>();
    for (let node of nodes) for (; node && !kept.has(node); node = this.parentOf(node)) kept.add(node);
    return new NodeSet({ ...this, nodes: [...kept] });
  }

  withId(id: string): OutlineNode | undefined {
    return this.#byId.get(id);
  }

  parentOf({ parent }: OutlineNode): OutlineNode | undefined {
    return this.#byLine.get(parent);
  }

  /** A node's ancestors, the nearest first. */
  ancestorsOf(node: OutlineNode): OutlineNode[] {
    const ancestors: OutlineNode[] = [];
    for (let at = this.parentOf(node); at; at = this.parentOf(at)) ancestors.push(at);
    return ancestors;
  }

  /** `parent` is the `line` of a node, or `TOP`. */
  childOf(parent: number, nth: number): OutlineNode | undefined {
    return this.#byPlace.get(`${parent} ${nth}`);
  }

  /** The node that a line of the open outline belongs to: its own, or for a record in a group, that group. */
  atLine(line: number): OutlineNode | undefined {
    const node = this.#all[lastWhere(this.#all, (each) => each.line <= line)];
    return node && (node.line === line || (!node.children && line < node.line + node.lines))
      ? node
      : undefined;
  }

  /** A record's innermost group, or its own node in a tree. */
  ofRecord(record: number): OutlineNode | undefined {
    if (this.isTree) return this.#byLine.get(record);
    const node = this.#all[lastWhere(this.#all, ({ start }) => start <= record)];
    return node && !node.children && holds(node, record) ? node : undefined;
  }

  /** The nodes as they will be numbered without a record that has been deleted. Their figures stay as they are. */
  without(record: number): NodeSet {
    const gone = this.isTree ? this.ofRecord(record) : undefined;
    // Only the database knows what has become of its children.
    if (this.isTree && gone?.children !== 0) return this;
    const nodes = this.#all.flatMap((node): OutlineNode | [] => {
      const { start, line, parent, nth, count, lines, children } = node;
      if (node === gone) return [];
      if (holds(node, record))
        return {
          ...node,
          count: count - 1,
          lines: lines - 1,
          children: children - Number(line === gone?.parent),
        };
      if (start <= record) return node;
      return {
        ...{ ...node, start: start - 1, line: line - 1, nth: nth - Number(parent === gone?.parent) },
        parent: parent - Number((this.parentOf(node)?.start ?? 0) > record),
      };
    });
    const children = this.children - Number(gone?.parent === TOP);
    return new NodeSet({ ...this, nodes, children, count: this.count - 1, lines: this.lines - 1 });
  }
}
