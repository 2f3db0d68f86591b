import { DataError } from '../../protocol/data-error.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { AnswerOf } from '../../protocol/messages.js';
import type { Source } from '../state/source.js';
import type { Upload } from '../transport/transport.js';
import { ImportAttempt, newId } from '../transport/write-attempt.js';
import { sameValue } from '../../protocol/value.js';

type Request = ImportAttempt['request'];
export type Report = Exclude<AnswerOf<'import'>, { withdrawn: true }>;

/** For a larger file, the endpoint is first asked whether it would take it. */
const SMALL_BYTES = 1024 * 1024;

/** Each source's last import, while it is not known whether that was made. */
const doubts = new WeakMap<Source, { readonly attempt: ImportAttempt; readonly refreshes: number }>();

/** A browser reads no file that has been saved again since it was chosen, and `fetch` would blame the network. */
async function assertReadable(file: Blob): Promise<void> {
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch (cause) {
    throw new DataError('The file has been changed or moved. Choose it again.', { cause });
  }
}

/** What a request asks for, less how the page shows its rows. */
const meaningOf = ({ shape, related, sort, sortLookups, groupBy, shownAs, ...rest }: Request): object => rest;

/** A file that can no longer be read has been changed since. */
async function haveSameBytes(a: Blob, b: Blob): Promise<boolean> {
  for (let at = 0; a !== b && at < a.size; at += SMALL_BYTES) {
    const part = async (file: Blob): Promise<Uint8Array> =>
      new Uint8Array(await file.slice(at, at + SMALL_BYTES).arrayBuffer());
    if (!sameValue(await part(a).catch(() => null), await part(b).catch(() => undefined))) return false;
  }
  return true;
}

async function sendOnce(source: Source, attempt: ImportAttempt): Promise<AnswerOf<'import'>> {
  try {
    return await attempt.send();
  } finally {
    if (attempt.inDoubt) doubts.set(source, { attempt, refreshes: source.state.refreshes });
    else doubts.delete(source);
  }
}

/** Finds out what became of the last import. Gives its report if it was made, and this is a second try at it. */
async function settleDoubt(source: Source, request: Request, file: Blob): Promise<Report | undefined> {
  const { attempt, refreshes } = doubts.get(source) ?? {};
  // Once the user has looked, importing what nobody can tell the fate of is their decision.
  if (!attempt || (attempt.doubt === 'unknowable' && refreshes !== source.state.refreshes)) return undefined;
  const answer = await sendOnce(source, attempt);
  if (!('written' in answer) || !answer.written || !deepEqual(meaningOf(attempt.request), meaningOf(request)))
    return undefined;
  return (await haveSameBytes(attempt.upload.file, file)) ? answer : undefined;
}

/** Sends a file, which is imported at most once. Rejects with the signal's reason only if nothing was imported. */
export async function sendFile(source: Source, request: Request, upload: Upload): Promise<Report> {
  const { transport } = source;
  const { file, signal } = upload;
  const earlier = !request.dryRun && (await settleDoubt(source, request, file));
  if (earlier) return earlier;
  try {
    await assertReadable(file);
    if (file.size > SMALL_BYTES)
      await transport.send('import', { ...request, id: newId(), dryRun: true }, signal);
    if (request.dryRun) return (await transport.upload({ ...request, id: newId() }, upload)) as Report;
  } finally {
    signal?.throwIfAborted();
  }
  const attempt = new ImportAttempt(transport, request, upload);
  const answer = await sendOnce(source, attempt).catch((error: unknown) =>
    attempt.doubt === 'lost' ? sendOnce(source, attempt) : Promise.reject(error),
  );
  if ('written' in answer) return answer;
  signal?.throwIfAborted();
  throw new DataError('The connection was lost, so nothing was imported. Try again.', { code: 'network' });
}
