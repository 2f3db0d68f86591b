import type { DataCursor } from './data-cursor.js';

/** Does what a user has asked of a source: at once, or in its turn while text that they typed is held back. */
export function afterTypedAhead<T>(cursor: DataCursor, act: () => Promise<T>): Promise<T> {
  const { state } = cursor.node;
  if (!state.queue.typedAhead) return act();
  const { after, end } = state.queue.takeTurn();
  return state.track(after!.then(act).finally(end));
}
