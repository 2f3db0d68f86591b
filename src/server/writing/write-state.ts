import type { Value } from '../../protocol/value.js';
import { AuditLog } from '../audit/audit-log.js';
import type { Attempt, Transaction } from '../connections/transaction.js';
import type { LookupRule } from '../derived/source-rules.js';
import type { Catalogue } from '../dialects/catalogue.js';
import type { OperationContext } from '../operations/operation-context.js';
import { CycleCheck } from './cycles/cycle-check.js';
import { RecordRules } from './record-rules.js';
import { ReferenceCheck } from './reference-check.js';
import { SelectionCache } from './selection-cache.js';
import { TableWriter } from './table-writer.js';
import { UndoRecorder } from './undo-recorder.js';

/** What the changes of one transaction share. */
export interface WriteState {
  readonly transaction: Transaction;
  readonly context: OperationContext;
  readonly selections: SelectionCache;
  readonly rules: RecordRules;
  readonly writer: TableWriter;
  readonly undoRecorder: UndoRecorder;
  readonly cycles: CycleCheck;
  /** Set with the option `audit`. */
  readonly audit: AuditLog | undefined;
  /** Set with the option `checkReferences`. */
  readonly references: ReferenceCheck | undefined;
  /** Set while a set is made, which changes nothing that its lookups read: what each choice has given. */
  readonly choices?: Map<LookupRule, Map<string, Value[] | undefined>>;
  /** Counts what is kept for the answer, and throws when that is too much. */
  readonly keep: (value: unknown) => void;
}

export function writeState(
  transaction: Transaction,
  context: OperationContext,
  catalogue: Catalogue,
  { undoable = false, undoing = false } = {},
): WriteState {
  const { registry, limits } = context;
  const writer = new TableWriter(transaction, registry, limits.changes);
  return {
    transaction,
    context,
    writer,
    audit: context.audits ? new AuditLog(transaction, context.caller.id, undoing) : undefined,
    references: context.checksReferences ? new ReferenceCheck(transaction, context) : undefined,
    keep: context.memory?.meter() ?? (() => undefined),
    selections: new SelectionCache(transaction.dialect, context),
    rules: new RecordRules(transaction, registry),
    cycles: new CycleCheck(transaction, context),
    undoRecorder: new UndoRecorder(transaction, writer, catalogue, limits, undoable),
  };
}

/** Runs `work`. If that throws an error that `isRecoverable`, all that it has done is taken back, in the state as well. */
export async function attempt<T>(
  { transaction, writer, undoRecorder, audit, references, cycles }: WriteState,
  work: () => Promise<T>,
  isRecoverable: (error: unknown) => boolean,
): Promise<Attempt<T>> {
  const restorers = [writer, undoRecorder, audit, references, cycles].map((part) => part?.checkpoint());
  const outcome = await transaction.withSavepoint(work, isRecoverable);
  if ('error' in outcome) for (const restore of restorers) restore?.();
  return outcome;
}
