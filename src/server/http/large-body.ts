import { unref, type Timer } from '../platform/timers.js';

const CHUNK_BYTES = 64 * 1024;

/** Sends bytes as fast as the client reads them. `onEnd` is called when it has them all, has left, or has stalled. */
export function largeBody(
  whole: Uint8Array,
  stallMilliseconds: number,
  onEnd: () => void,
): ReadableStream<Uint8Array> {
  let rest = whole;
  let stall: Timer;
  const end = (): void => {
    clearTimeout(stall);
    rest = new Uint8Array();
    onEnd();
  };
  const watch = (body: ReadableStreamDefaultController): void => {
    clearTimeout(stall);
    const giveUp = (): void => {
      body.error(new Error('The client has stopped reading the answer.'));
      end();
    };
    stall = unref(setTimeout(giveUp, stallMilliseconds));
  };
  return new ReadableStream<Uint8Array>(
    {
      start: watch,
      pull(body): void {
        // A copy, since a socket would keep all of the bytes alive for the sake of one chunk.
        body.enqueue(rest.slice(0, CHUNK_BYTES));
        rest = rest.subarray(CHUNK_BYTES);
        if (rest.length > 0) return watch(body);
        body.close();
        end();
      },
      cancel: end,
    },
    { highWaterMark: 0 },
  );
}
