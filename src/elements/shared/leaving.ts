import type { ReactiveControllerHost } from '@lit/reactive-element';

/**
 * For a view that has just been disconnected: calls `left` once it has left its source. It has not if it only moves, or
 * while the source is out of the page with it.
 */
export function whenSourceIsLeft(
  view: Element,
  source: (Element & Partial<ReactiveControllerHost>) | undefined,
  left: () => void,
): void {
  const check = (): void => {
    if (!view.isConnected && !source?.isConnected) return;
    source?.removeController?.(watcher);
    if (!view.isConnected) left();
  };
  // The source may come back alone. Only the source refers to the watcher, so that both can be garbage-collected.
  const watcher = { hostConnected: () => queueMicrotask(check) };
  source?.addController?.(watcher);
  queueMicrotask(check);
}
