// An outline is the structure over a query's records: its groups, or its tree. Its nodes are numbered as if all were open:
//
//   line  start
//     0     0    ▾ Austria             a group's heading takes a line, and is no record
//     1     0        order 17
//     2     1        order 21
//     3     2    ▾ Belgium
//     4     2        order 3
//
// A node of a tree is a record, so its `line` is its `start`.
import type { Field } from './field.js';
import type { WireFilter } from './filter.js';
import type { Figure } from './summary.js';
import type { WireValue } from './wire.js';

export interface TreeSpec {
  /** A foreign key to the same source. */
  readonly field: string;
  /** The part of the filter that ancestors have to pass as well: a detail's link to its master. */
  readonly within?: WireFilter | undefined;
}

/** A group's values, from the outermost level down to its own, or a record's key. */
export type NodeKey = readonly WireValue[];

/** What only some nodes have. */
export interface NodeDetails {
  /** For a group: the label that stands for its value. */
  readonly label?: string;
  /** For a group: one for each of the request's summaries. */
  readonly figures?: readonly Figure[];
  /** For a record: its parent is not among the rows, or it is its own ancestor. */
  readonly fault?: 'orphan' | 'cycle';
  /** For a record: it does not pass the filter, but one of its descendants does. */
  readonly onPath?: true;
}

/** How much lies in a node, or in the whole outline. */
export interface OutlineSize {
  /** Its records, at any depth. A node of a tree counts itself. */
  readonly count: number;
  /** The lines that it takes when all is open, its own included. */
  readonly lines: number;
  /** The nodes directly under it. An innermost group has none. */
  readonly children: number;
}

export interface OutlineNode extends OutlineSize, NodeDetails {
  readonly key: NodeKey;
  /** From 0. */
  readonly level: number;
  /** The `line` of its parent, or -1. */
  readonly parent: number;
  /** Its position among its siblings, from 0. */
  readonly nth: number;
  readonly line: number;
  /** The number of its first record. */
  readonly start: number;
}

/** Names some nodes. One that names none is no error. */
export type NodePick =
  | { readonly key: NodeKey }
  // The innermost node that holds the record with this number.
  | { readonly record: number }
  // `size` children of the node with a key, or for an empty key of the top, from the one at `nth` on.
  | { readonly under: NodeKey; readonly nth: number; readonly size: number }
  // The nodes of `size` lines.
  | { readonly line: number; readonly size: number };

export interface OutlineRequest {
  readonly picks: readonly NodePick[];
}

export interface OutlineAnswer extends OutlineSize {
  /** The same for two answers exactly when their nodes have the same keys and numbers. */
  readonly version: string;
  /** For each level of the groups, what its values are. The name is that of a row's cell. */
  readonly levels: readonly Field[];
  /** The nodes that were picked and their ancestors, in the order of their lines. */
  readonly nodes: readonly OutlineNode[];
}
