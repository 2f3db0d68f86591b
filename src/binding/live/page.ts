/* eslint-disable no-restricted-globals -- a cursor with no element shares its page too, and none of this needs a DOM */
// What live updates ask of the page, where there is one.

const CHANGES = ['visibilitychange', 'freeze', 'resume', 'pagehide', 'pageshow'];

const listeners = new Set<() => void>();
/** Set while the page is frozen or in the back/forward cache. */
let stowed = false;

/** Whether this is a page, and not Node or a worker. */
export const inPage = (): boolean => typeof document === 'object';

/** Whether anybody could be looking. Outside a page, somebody always is. */
export const isShown = (): boolean => !inPage() || (!stowed && document.visibilityState !== 'hidden');

function hear({ type }: Event): void {
  if (type !== 'visibilitychange') stowed = type === 'freeze' || type === 'pagehide';
  for (const listener of [...listeners]) listener();
}

/** Calls back when `isShown` may have changed, until the function that it returns is called. */
export function onShownChange(listener: () => void): () => void {
  if (inPage()) for (const type of CHANGES) addEventListener(type, hear, true);
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Calls back when the network returns, until the function that it returns is called. */
export function onOnline(listener: () => void): () => void {
  if (!inPage()) return () => undefined;
  addEventListener('online', listener);
  return () => removeEventListener('online', listener);
}

/** One spelling for all that name the same endpoint. */
export function absoluteUrl(endpoint: string): string {
  try {
    return inPage() ? new URL(endpoint, document.baseURI).href : endpoint;
  } catch {
    // The request will say what is wrong with it.
    return endpoint;
  }
}

/** The origin whose connections a browser uses for a URL. Node has no such limit, and gives nothing. */
export function originOf(url: string): string | undefined {
  try {
    return typeof location === 'object' ? new URL(url, location.href).origin : undefined;
  } catch {
    return undefined;
  }
}

/** Whether an origin is known to speak HTTP/2 or 3. Another than the page's tells only with `Timing-Allow-Origin`. */
export function isMultiplexed(origin: string): boolean {
  const timings = ['navigation', 'resource'].flatMap((type) => performance.getEntriesByType(type));
  return (timings as PerformanceResourceTiming[]).some(
    ({ name, nextHopProtocol }) => name.startsWith(`${origin}/`) && /^h[23]/.test(nextHopProtocol),
  );
}
