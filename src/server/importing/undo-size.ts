import type { ImportReport } from '../../protocol/import-messages.js';
import { MAX_CHANGES } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { isExcerpt, type Wire } from '../../protocol/wire.js';
import type { OperationContext } from '../operations/operation-context.js';
import type { FileRow } from './file-row.js';
import type { ImportPlan } from './plan-import.js';

/** What a cell counts as beside its text: its name, its punctuation, and any number or date. */
const CELL_BYTES = 40;

function sizeOf(cell: Value | Wire | undefined): number {
  if (typeof cell === 'string' || cell instanceof Uint8Array) return cell.length;
  return typeof cell === 'object' && isExcerpt(cell) ? cell.size : 0;
}

/** Says whether an import can be undone. A dry run and the import itself count alike, so the one can speak for the other. */
export class UndoSize {
  readonly maxRows: number;
  readonly #plan: ImportPlan;
  readonly #hasLocks: boolean;
  #rowsLeft: number;
  #bytesLeft: number;
  #isRuledOut = false;

  constructor(plan: ImportPlan, { limits, registry }: OperationContext) {
    this.#plan = plan;
    this.#hasLocks = registry.rulesOf(plan.selection.access.source).locks.length > 0;
    // The undo is one write, of which the values may take half. This leaves some of that half for what is not counted.
    this.#rowsLeft = this.maxRows = Math.min(limits.changes, MAX_CHANGES);
    this.#bytesLeft = limits.bodyBytes * 0.4;
  }

  get undoable(): ImportReport['undoable'] {
    if (this.#isRuledOut) return 'no';
    const { options, targets } = this.#plan.selection.source;
    const isPlain =
      !options.beforeWrite && !this.#hasLocks && targets.every(({ table }) => table.selfContained);
    return isPlain ? 'yes' : 'maybe';
  }

  ruleOut(): void {
    this.#isRuledOut = true;
  }

  /** Counts a change that is made, or would be. */
  add({ change, stored }: FileRow): void {
    if (this.#isRuledOut) return;
    const { values, access, operation } = change!;
    const { table } = access.source.targets[0]!;
    this.#bytesLeft -= CELL_BYTES * (stored ? 2 * values.size + 1 : access.source.visible.length);
    for (const [field, value] of values) this.#bytesLeft -= sizeOf(value) + sizeOf(stored?.get(field));
    const inverse = operation === 'insert' ? 'delete' : operation;
    this.#isRuledOut =
      --this.#rowsLeft < 0 ||
      this.#bytesLeft < 0 ||
      table.kind === 'view' ||
      !access.operations.includes(inverse) ||
      table.sideEffectsOn.some((each) => each === operation || each === inverse);
  }
}
