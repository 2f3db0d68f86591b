import { afterTypedAhead } from '../../binding/after-typed-ahead.js';

/** Takes a source and its details through the gate. False when an edit is still unsaved, so they have to stay. */
export async function leave(source: HTMLElementTagNameMap['data-source'] | undefined): Promise<boolean> {
  if (!source) return true;
  return afterTypedAhead(source.cursor, async () => source.mode === 'closed' || source.close());
}
