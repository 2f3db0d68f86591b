import type { Notice } from '../../../protocol/messages.js';

/**
 * Reads an event stream until it ends or the signal aborts. `heard` is called for every arrival, with the notices
 * that it completes, which for a heartbeat are none.
 */
export async function readNotices(
  body: ReadableStream<Uint8Array>,
  signal: AbortSignal,
  heard: (notices: Notice[]) => void,
): Promise<void> {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  // A replacement `fetch` may ignore the signal.
  const cancel = (): void => void reader.cancel().catch(() => undefined);
  signal.addEventListener('abort', cancel);
  try {
    for (let rest = ''; !signal.aborted;) {
      const { done, value } = await reader.read();
      if (done || signal.aborted) return;
      const lines = (rest + decoder.decode(value, { stream: true })).split('\n');
      rest = lines.pop()!;
      heard(lines.flatMap((line) => (line.startsWith('data:') ? (JSON.parse(line.slice(5)) as Notice) : [])));
    }
  } finally {
    cancel();
  }
}
