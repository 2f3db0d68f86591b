import type { AnswerOf, LinkedChange, RequestOf } from '../../protocol/messages.js';
import { AbandonedError, lockOf } from '../connections/errors.js';
import type { Runner } from '../connections/runner.js';
import type { FileTable } from '../files/read-table.js';
import type { OperationContext, Transfer } from '../operations/operation-context.js';
import { lockedError, transact } from '../writing/transact.js';
import { ImportRun } from './import-run.js';
import type { ImportPlan } from './plan-import.js';
import type { SourceField } from '../sources/source.js';

const WITHDRAWN = { withdrawn: true } as const;

async function readFile(
  { fields }: ImportPlan,
  request: RequestOf<'import'>,
  { limits, signal }: OperationContext,
  transfer: Transfer,
): Promise<FileTable> {
  const [file, { readTable }] = await Promise.all([transfer.file(), import('../files/read-table.js')]);
  const onProgress = (part: number): void => transfer.report({ phase: 'reading', part });
  const { sheet, locale, dateOrder, firstYear, decimal, encoding, columns, timeZone = 'UTC' } = request;
  onProgress(0);
  return readTable(file, fields, {
    sheet,
    locale,
    dateOrder,
    firstYear,
    decimal,
    encoding,
    columns,
    timeZone,
    limits,
    signal,
    onProgress,
  });
}

async function write(
  runner: Runner,
  plan: ImportPlan,
  request: RequestOf<'import'>,
  context: OperationContext,
): Promise<AnswerOf<'import'>> {
  const accesses = [plan.selection.access];
  // Using the id up keeps an attempt that is still on its way from taking effect afterwards.
  if (!context.transfer) {
    if (!context.writeIds || request.dryRun) return WITHDRAWN;
    return transact<AnswerOf<'import'>>(runner, request, accesses, context, (_, commit) => commit(WITHDRAWN));
  }
  const table = await readFile(plan, request, context, context.transfer);
  const isKnown = (field: SourceField): boolean =>
    plan.fixed.has(field) || table.fields.some(({ target }) => target.spec.name === field.name);
  const match = request.match || plan.match.every(isKnown) ? plan.match : [];
  const newRun = (): ImportRun => new ImportRun({ ...plan, match }, table, request, context);
  const refusal = newRun().refusal();
  if (refusal || request.dryRun) return refusal ?? newRun().check(runner);

  const { source } = request;
  const kinds: LinkedChange[] = [
    { source, operation: 'insert', values: [] },
    { source, operation: 'update', key: [], values: [], original: [] },
  ];
  return context.feed
    .trackWrite(kinds, (trace) =>
      transact<AnswerOf<'import'>>(
        runner.observedBy(({ sql }) => trace.recordStatement(sql)),
        request,
        accesses,
        context,
        (transaction, commit) => newRun().write(transaction, commit),
      ),
    )
    .finally(() => context.landmarks.invalidate());
}

/** Takes a file in, and then writes its rows in one transaction. A client that leaves before the commit ends it. */
export function importFile(
  runner: Runner,
  plan: ImportPlan,
  request: RequestOf<'import'>,
  context: OperationContext,
): Promise<AnswerOf<'import'>> {
  return write(runner, plan, request, context).catch((error: unknown) => {
    if (context.signal.aborted && error === context.signal.reason) throw new AbandonedError();
    throw lockOf(runner.dialect, error) === 'record' ? lockedError('record', error) : error;
  });
}
