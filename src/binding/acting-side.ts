// Showing rows takes about half of the binding. The rest, in `acting/`, loads at the first sign that somebody will
// move or edit. An edit can only begin once all of it is there, so a failed load never strands a draft.
import type { Commands } from './acting/commands.js';
import { loadChunk } from './transport/load-chunk.js';

export let actingSide: typeof Commands | undefined;

export function provideActingSide(commands: typeof Commands): void {
  actingSide = commands;
}

/** What an element adds to the acting side. A source that has a companion does not act without it. */
export interface Companion {
  load(): Promise<Pick<Companion, 'attend'>>;
  attend?(target: EventTarget): void;
}

export async function loadActingSide(companion: Companion | undefined): Promise<void> {
  const [{ Commands }, loaded] = await loadChunk(() =>
    Promise.all([import('./acting/commands.js'), companion?.load()]),
  );
  if (companion) companion.attend = loaded!.attend;
  provideActingSide(Commands);
}
