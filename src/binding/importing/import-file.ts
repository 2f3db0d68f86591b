// The source's `import()`. Only its start and its end take a turn in the queue, so the page goes on working meanwhile.
import { DataError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import type { FileProblem } from '../../protocol/import.js';
import type { ImportReport, ShownAs } from '../../protocol/import-messages.js';
import type { Pairs } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { finishEdits, noMaster, prepareInsert } from '../commands/finish-edits.js';
import { rereadChanged } from '../commands/reread-changed.js';
import { call } from '../commands/run.js';
import { readOnlyReason } from '../editing/permissions.js';
import { changeSetOf, historyOf, stillPending } from '../history/family.js';
import type { Written } from '../history/history.js';
import { pathTo } from '../history/pending-change.js';
import { inheritedValues, linkValueOf } from '../relations/master-link.js';
import { layoutOf } from '../relations/related-fields.js';
import { inShownTerms } from '../state/shown-terms.js';
import type { Source } from '../state/source.js';
import type { ImportAttempt } from '../transport/write-attempt.js';
import { viewerTimeZone } from '../values/viewer-time-zone.js';
import type { ImportOptions } from './import-options.js';
import { type Report, sendFile } from './send-file.js';

/** Where the rows go: the source as it was when the import had its turn, under the master's record of then. */
interface Target extends Pick<Written, 'path' | 'query' | 'shape'> {
  readonly endpoint: string;
  readonly message: Omit<ImportAttempt['request'], 'size'>;
}

/** A field may be shown under several labels, and as a label in one place but not in another. */
function shownAs({ shape, views }: Source): Pairs<ShownAs> {
  return shape!.fields.flatMap(({ name }) => {
    const all = [...views.keys()].flatMap((view) => view.shown?.(name) ?? []);
    const labels = [...new Set(all.map(({ label }) => label))];
    return all.length
      ? [[name, Object.assign({ labels }, ...all.toReversed().map((shown) => shown.spelling()))]]
      : [];
  });
}

async function targetOf(source: Source, dryRun: boolean): Promise<Target | undefined> {
  if (!(await source.opened())) return undefined;
  const reason = readOnlyReason(source);
  if (reason) throw reason;
  if (!dryRun && !((await prepareInsert(source)) && (await finishEdits(source.root)))) return undefined;
  if (changeSetOf(source).changes.size) throw stillPending();
  if (!source.hasQuery) throw noMaster();
  const { source: name, params } = source.state.rows!.session.query;
  const [query, shape] = [{ source: name, params }, source.shape!];
  const inherited = inheritedValues(source).flatMap(({ to, value }) =>
    to.kind === 'field' ? [[to.name, encodeUntyped(value)] as const] : [],
  );
  const isLinked = ([field]: (typeof inherited)[number]): boolean => linkValueOf(source, field) !== undefined;
  const message = {
    ...query,
    ...layoutOf(source),
    shape: shape.description.shape,
    timeZone: viewerTimeZone(),
    shownAs: shownAs(source),
    fixed: inherited.filter(isLinked),
    initial: inherited.filter((pair) => !isLinked(pair)),
  };
  return { query, shape, message, path: pathTo(source), endpoint: source.connection.endpoint };
}

async function showImported(
  source: Source,
  { query, shape, path, endpoint }: Target,
  { results }: Report,
): Promise<boolean> {
  if (source.state.settings.from === query.source && source.connection.endpoint === endpoint) {
    const history = historyOf(source);
    const writes = results?.map((result): Written => {
      if (result.description) source.described(result.description);
      const operation = result.undo!.operation === 'delete' ? 'insert' : 'update';
      return { source, path, query, shape, operation, result, row: result.row ?? [], values: new Map() };
    });
    if (writes) history.add({ kind: 'written', writes });
    else {
      if (history.next('undo'))
        source.note({ template: phrase('This change, and those before it, cannot be undone.') });
      history.forget(() => true);
    }
  }
  await rereadChanged(source, [query.source]);
  return true;
}

/** A problem's text, in the page's language and with its labels. */
export function problemText(
  source: Source,
  { outline }: ImportReport,
  { column, phrase: { template, args } }: FileProblem,
): string {
  const field = outline.columns.find(({ header }) => header === column)?.field;
  const error = inShownTerms(new DataError(template, { args, field }), (name) => source.shownField(name));
  return source.emitter.host.translate?.(error) ?? error.message;
}

export async function importFile(source: Source, file: Blob, options: ImportOptions): Promise<ImportReport> {
  const { signal, onProgress, columns, match, ...settings } = options;
  if (!(file instanceof Blob)) throw new DataError('An import needs a File or a Blob.');
  signal?.throwIfAborted();
  let target: Target | undefined;
  await call(source, async () => !!(target = await targetOf(source, !!settings.dryRun)));
  if (!target)
    throw (
      source.state.error ?? new DataError('The source is closed or is being edited, so nothing was imported.')
    );
  const request = {
    ...settings,
    ...target.message,
    size: file.size,
    match: match && [match].flat(),
    columns: columns && Object.entries(columns),
  };
  const work = async (): Promise<Report> => {
    // A listener's mistake must not look like a lost connection.
    const report = await sendFile(source, request, {
      file,
      signal,
      onProgress: (progress) => queueMicrotask(() => onProgress?.(progress)),
    });
    if (report.written && report.inserted + report.updated > 0)
      await call(source, () => showImported(source, target!, report), { keepsRecord: true });
    return report;
  };
  return source.track(work());
}
