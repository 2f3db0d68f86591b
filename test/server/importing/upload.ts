// Sends files to an endpoint as a page does.
import assert from 'node:assert/strict';
import { UPLOAD_TYPE } from '../../../src/protocol/import-messages.js';
import { fill } from '../../../src/protocol/phrase.js';
import { answerAfterProgress } from '../../../src/protocol/progress-lines.js';

export const lines = (...all) => `${all.join('\n')}\n`;

/** A header, and so many rows. */
export const manyLines = (header, count, lineOf) =>
  `${[header, ...Array.from({ length: count }, (_, at) => lineOf(at + 1))].join('\n')}\n`;

export function uploadRequest(
  source,
  content,
  { user = {}, signal = undefined, url = 'http://localhost/api', ...options } = {},
) {
  const file = new Blob([content]);
  const message = { v: 1, op: 'import', id: crypto.randomUUID(), source, size: file.size, ...options };
  const headers = { 'content-type': UPLOAD_TYPE, 'x-user': JSON.stringify(user) };
  return new Request(url, {
    method: 'POST',
    headers,
    signal,
    body: new Blob([JSON.stringify(message), '\n', file]),
  });
}

/** The answer, refusal or not. */
export async function upload({ endpoint }, source, content, { onProgress = (_) => {}, ...options } = {}) {
  return JSON.parse(
    await answerAfterProgress(await endpoint(uploadRequest(source, content, options)), onProgress),
  );
}

/** The report of an import that is not refused, with `counts`, and with `listed` for its problems as text. */
export async function imported(site, source, content, options = {}) {
  const report = await upload(site, source, content, options);
  if (report.error) throw new Error(report.error.message, { cause: site.errors?.at(-1) });
  const listed = report.problems.map(
    ({ row, column, phrase }) => `${row} ${column}: ${fill(phrase.template, phrase.args)}`,
  );
  return { ...report, listed, counts: [report.inserted, report.updated, report.unchanged] };
}

/** Imports after a dry run, which must change nothing and say the same. */
export async function previewed(site, source, content, options = {}) {
  const stored = () => site.rows(source, { user: options.user });
  const before = await stored();
  const dry = await imported(site, source, content, { ...options, dryRun: true });
  assert.deepEqual(await stored(), before);
  const real = await imported(site, source, content, options);
  assert.deepEqual([dry.listed, dry.counts], [real.listed, real.counts]);
  if (!real.written) assert.deepEqual(await stored(), before);
  return real;
}
