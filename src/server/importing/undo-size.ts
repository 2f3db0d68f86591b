import type { ImportReport } from '../../protocol/import-messages.js';
import { MAX_CHANGES } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { decode, isExcerpt, type Wire } from '../../protocol/wire.js';
import type { OperationContext } from '../operations/operation-context.js';
import type { FileRow } from './file-row.js';
import type { ImportPlan } from './plan-import.js';
import { validateValue } from '../../protocol/validate-value.js';
import { byteLength } from '../platform/bytes.js';
import type { SourceField } from '../sources/source.js';

/** What a cell counts as beside its name and its text: its punctuation, and any number or date. */
const CELL_BYTES = 32;

/** In JSON, which has bytes in base64. */
function sizeOf(cell: Value | Wire | undefined): number {
  if (typeof cell === 'string') return byteLength(JSON.stringify(cell));
  if (cell instanceof Uint8Array) return (4 / 3) * cell.length;
  return typeof cell === 'object' && isExcerpt(cell) ? 3 * cell.size : 0;
}

/** Whether a stored cell might not be written back: it does not fit its field, or breaks a rule. */
function isIrregular({ spec }: SourceField, cell: Wire): boolean {
  if (typeof cell === 'object') return cell !== null && !isExcerpt(cell);
  return !!validateValue(spec, decode(spec, cell)!);
}

/** Says whether an import can be undone. A dry run and the import itself count alike, so the one can speak for the other. */
export class UndoSize {
  readonly maxRows: number;
  /** The fields whose former values may be refused by then, or whose change may reach other records. */
  readonly #doubtful: readonly SourceField[];
  #rowsLeft: number;
  #bytesLeft: number;
  #isRuledOut = false;
  #isInDoubt: boolean;

  constructor({ selection }: ImportPlan, { limits, registry, checksReferences }: OperationContext) {
    const { source } = selection.access;
    const { locks, lookups } = registry.rulesOf(source);
    this.#isInDoubt =
      !!source.options.beforeWrite ||
      locks.length > 0 ||
      source.targets.some(({ table }) => !table.selfContained);
    this.#doubtful = [
      ...source.key,
      ...[...lookups].flatMap(([field, { link }]) => [field, ...link.map(({ own }) => own)]),
      ...(checksReferences || source.targets.length > 1 ? source.steps.flatMap(({ fields }) => fields) : []),
    ];
    // The undo is one write, of which the values may take half. This leaves some of that half for what is not counted.
    this.#rowsLeft = this.maxRows = Math.min(limits.changes, MAX_CHANGES);
    this.#bytesLeft = limits.bodyBytes * 0.4;
  }

  get undoable(): ImportReport['undoable'] {
    return this.#isRuledOut ? 'no' : this.#isInDoubt ? 'maybe' : 'yes';
  }

  ruleOut(): void {
    this.#isRuledOut = true;
  }

  /** Counts a change that is made, or would be. */
  add({ change, stored }: FileRow): void {
    if (this.#isRuledOut) return;
    const { values, access, operation } = change!;
    const { table } = access.source.targets[0]!;
    for (const { name } of stored ? [...values.keys(), ...values.keys()] : access.source.visible)
      this.#bytesLeft -= CELL_BYTES + byteLength(name);
    for (const [field, value] of values) {
      this.#bytesLeft -= sizeOf(value) + sizeOf(stored?.get(field));
      this.#isInDoubt ||=
        !!stored && (this.#doubtful.includes(field) || isIrregular(field, stored.get(field)!));
    }
    const inverse = operation === 'insert' ? 'delete' : operation;
    this.#isRuledOut =
      --this.#rowsLeft < 0 ||
      this.#bytesLeft < 0 ||
      table.kind === 'view' ||
      !access.operations.includes(inverse) ||
      table.sideEffectsOn.some((each) => each === operation || each === inverse);
  }
}
