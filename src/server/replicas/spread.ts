import type { Route } from './cluster.js';

/** Makes a function that puts the least busy servers first, and lets equally busy ones take turns. */
export function spreader(): <T extends Pick<Route, 'server'>>(routes: readonly T[]) => T[] {
  let turn = 0;
  return (routes) => {
    const start = turn++ % routes.length;
    return [...routes.slice(start), ...routes.slice(0, start)].sort(
      (a, b) => a.server.readers.load - b.server.readers.load,
    );
  };
}
