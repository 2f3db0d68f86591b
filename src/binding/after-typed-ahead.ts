import type { DataCursor } from './data-cursor.js';

/**
 * Does what a user has asked of a source once the text that they typed before is in its record, which for nearly all
 * calls is at once. Commands cannot wait for that by themselves, since the text may be waiting for its table's own.
 */
export function afterTypedAhead<T>(cursor: DataCursor, act: () => Promise<T>): Promise<T> {
  const { state } = cursor.node;
  const { typedAhead } = state.queue;
  return typedAhead ? state.track(typedAhead.then(() => afterTypedAhead(cursor, act))) : act();
}
