import { systemClock } from '../scheduler/clock.js';
import type { Source } from '../state/source.js';
import { Transport, type Connection } from '../transport/transport.js';
import type { Read } from '../view-binding.js';
import { jittered } from './pause.js';

const FIRST_BACK_OFF = 250;
const LONGEST_BACK_OFF = 30_000;
const LONGEST_RETRY_AFTER = 600_000;

/** The milliseconds of `retry-after` in the answer behind a failure. */
const retryAfter = new WeakMap<object, number>();

/** Makes a request that no user has asked for, and notes for `backOff` how long a refusal says to wait. */
export async function backgroundRequest<T>(
  connection: Connection,
  ask: (transport: Transport) => Promise<T>,
): Promise<T> {
  const { fetch: send = fetch } = connection;
  let wait = 0;
  async function noting(url: string, init: RequestInit): Promise<Response> {
    const response = await send(url, init);
    const after = response.headers.get('retry-after') ?? '0';
    wait = Number(after) * 1000 || Date.parse(/\D/.test(after) ? after : '') - Date.now() || 0;
    return response;
  }
  try {
    return await ask(new Transport(() => ({ ...connection, fetch: noting }), systemClock));
  } catch (error) {
    if (error instanceof Error && wait > 0) retryAfter.set(error, Math.min(wait, LONGEST_RETRY_AFTER));
    throw error;
  }
}

/** Reads for a source, but unlike its own reads, as no part of `busy`. */
export function backgroundReads(source: Source, signal: AbortSignal): Read {
  return (op, request) =>
    backgroundRequest(source.connection, (transport) => transport.send(op, request, signal));
}

/** How long to wait after so many failures in a row. */
export function backOff(failures: number, last: unknown): number {
  const asked = last instanceof Error ? (retryAfter.get(last) ?? 0) : 0;
  return asked + jittered(Math.min(FIRST_BACK_OFF * 2 ** (failures - 1), LONGEST_BACK_OFF));
}
