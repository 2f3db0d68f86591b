// Showing rows takes about half of the binding. The rest, in `acting/`, loads at the first sign that somebody will
// move or edit. An edit can only begin once all of it is there, so a failed load never strands a draft.
import type { Commands } from './acting/commands.js';
import { loadChunk } from './load-chunk.js';

export let actingSide: typeof Commands | undefined;

export function provideActingSide(commands: typeof Commands): void {
  actingSide = commands;
}

export async function loadActingSide(): Promise<void> {
  provideActingSide((await loadChunk(() => import('./acting/commands.js'))).Commands);
}
