import { DataError } from '../../protocol/data-error.js';

/** The pauses between attempts, in milliseconds, before a failure is reported. */
const QUICK_PAUSES = [250, 1000];
const LONGEST_PAUSE = 30_000;

/** The chunks that have been fetched again under another URL, by their own. Each must run only once. */
const refetched = new Map<string, Promise<unknown>>();
let refetches = 0;

/**
 * Chromium remembers that a module failed to load, and fails every later `import()` of that URL without a request.
 * Its error names the URL, whatever a bundler has called the file, and with another query that is fetched anew.
 */
function refetch(error: unknown): Promise<unknown> {
  const url = error instanceof TypeError && /dynamically imported module: (\S+)/.exec(error.message)?.[1];
  if (!url) throw error;
  if (!refetched.has(url)) {
    const fresh = `${url}${url.includes('?') ? '&' : '?'}retry=${++refetches}`;
    const loading: Promise<unknown> = import(/* webpackIgnore: true */ /* @vite-ignore */ fresh);
    refetched.set(url, loading);
    loading.catch(() => refetched.delete(url));
  }
  return refetched.get(url)!;
}

/**
 * Loads a part of Rowbind that is not in the first script. `load` must be a bare `() => import('…')`, as a retry gives the whole module. After three
 * attempts it rejects with an error that people can read, and calling it again really fetches again. With `report`
 * it never rejects: it hands that error over once, and keeps trying at growing intervals.
 */
export async function loadChunk<Module extends Record<string, unknown>>(
  load: () => Promise<Module>,
  report?: (error: DataError) => void,
): Promise<Module> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await load().catch((error: unknown) => refetch(error) as Promise<Module>);
    } catch (cause) {
      if (attempt === QUICK_PAUSES.length) {
        const error = new DataError('A part of this page did not load. Check the connection.', {
          code: 'network',
          cause,
        });
        if (!report) throw error;
        report(error);
      }
      const pause = QUICK_PAUSES[attempt] ?? Math.min(500 * 2 ** attempt, LONGEST_PAUSE);
      await new Promise((resume) => setTimeout(resume, pause));
    }
  }
}
