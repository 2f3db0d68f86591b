import type { Transaction } from '../connections/transaction.js';
import type { Catalogue } from '../dialects/catalogue.js';
import type { OperationContext } from '../operations/operation-context.js';
import { RecordRules } from './record-rules.js';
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
}

export function writeState(
  transaction: Transaction,
  context: OperationContext,
  catalogue: Catalogue,
  undoable = false,
): WriteState {
  const { registry, limits } = context;
  const writer = new TableWriter(transaction, registry);
  return {
    transaction,
    context,
    writer,
    selections: new SelectionCache(transaction.dialect, context),
    rules: new RecordRules(transaction, registry),
    undoRecorder: new UndoRecorder(transaction, writer, catalogue, limits, undoable),
  };
}
