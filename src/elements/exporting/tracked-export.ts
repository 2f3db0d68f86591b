import type { ExportLayout, ExportOptions } from '../../binding/commands/export.js';
import type { DataCursor } from '../../binding/data-cursor.js';
import { ROW_BYTES_HEADER } from '../../protocol/export.js';
import { announce } from '../announcing/announce.js';
import { localeOf } from '../shared/ancestors.js';
import { ProgressBar, type ProgressSite } from '../shared/progress-bar.js';
import { say } from '../shared/say.js';
import { sizeText } from '../values/value-format.js';

/** The topic of all that is announced about exports. */
export const EXPORT_TOPIC = 'export';

const DRAW_MS = 100;
const ANNOUNCE_MS = 10_000;
/** The size of the file is an estimate, so only its end fills the bar. */
const MOST = 0.99;

/** Makes the function that is told how many bytes have arrived. It tells the bar, and now and then a screen reader. */
function reporter(host: Element, bar: ProgressBar, expected: () => number): (bytes: number) => void {
  let [drawnAt, announcedAt] = [-Infinity, performance.now()];
  return (bytes) => {
    const now = performance.now();
    if (now - drawnAt < DRAW_MS) return;
    drawnAt = now;
    const locale = localeOf(host);
    const share = expected() > 0 ? Math.min(MOST, bytes / expected()) : undefined;
    const done =
      share === undefined
        ? sizeText(host, bytes, locale)
        : share.toLocaleString(locale, { style: 'percent' });
    const label = say(host, 'Exporting… {done}', { done });
    bar.update({ label, share });
    if (now - announcedAt < ANNOUNCE_MS) return;
    announcedAt = now;
    announce(host, label, { topic: EXPORT_TOPIC });
  };
}

/** A body that reports what is read of it, and fails when `signal` aborts. `end` is called however it ends. */
function watched(
  source: ReadableStream<Uint8Array>,
  signal: AbortSignal,
  report: (bytes: number) => void,
  end: () => void,
): ReadableStream<Uint8Array> {
  const reader = source.getReader();
  let bytes = 0;
  void reader.closed.then(end, end);
  return new ReadableStream(
    {
      start(body) {
        // A replacement `fetch` may ignore the signal.
        const stop = (): void => {
          body.error(signal.reason);
          reader.cancel().catch(() => undefined);
        };
        if (signal.aborted) stop();
        else signal.addEventListener('abort', stop);
      },
      async pull(body) {
        const { done, value } = await reader.read();
        if (signal.aborted) return;
        if (done) return body.close();
        report((bytes += value.length));
        body.enqueue(value);
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: 0 },
  );
}

/** Exports a source's rows, with a bar that shows until the body has been read. Its Cancel acts as the option `signal` does. */
export async function trackedExport(
  site: ProgressSite,
  cursor: DataCursor,
  options: ExportOptions,
  layout?: () => ExportLayout,
): Promise<Response> {
  const { host } = site;
  const bar = new ProgressBar(site, say(host, 'Exporting…'), EXPORT_TOPIC);
  const signal = options.signal ? AbortSignal.any([bar.signal, options.signal]) : bar.signal;
  const end = (): void => bar.hide();
  signal.addEventListener('abort', end);
  bar.signal.addEventListener('abort', () =>
    announce(host, say(host, 'Export cancelled.'), { topic: EXPORT_TOPIC }),
  );
  bar.start();
  try {
    const response = await cursor.binding.export({ ...options, signal }, layout);
    const { identity } = cursor.binding.rows;
    const rowBytes = Number(response.headers.get(ROW_BYTES_HEADER));
    let rows = cursor.rowCount;
    // The count may still be on its way, and the user may meanwhile go on to another filter.
    const expected = (): number =>
      rowBytes * ((rows ??= cursor.binding.rows.identity === identity ? cursor.rowCount : 0) ?? 0);
    return new Response(watched(response.body!, signal, reporter(host, bar, expected), end), response);
  } catch (error) {
    end();
    throw error;
  }
}
