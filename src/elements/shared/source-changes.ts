// Elements are parsed, defined, moved and replaced in any order. So whenever a source comes, goes or is renamed,
// everything that refers to one looks again. Sources are few and rarely change, which keeps this cheap.

const listeners = new Set<() => void>();
let pending: Promise<void> | undefined;

export function onSourcesChanged(listener: () => void): () => void {
  listeners.add(listener);
  // A source that is missing while the page is parsed may yet come, and only counts as missing afterwards.
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', sourcesChanged);
  return () => listeners.delete(listener);
}

export function sourcesChanged(): void {
  pending ??= Promise.resolve().then(() => {
    pending = undefined;
    for (const listener of listeners) listener();
  });
}
