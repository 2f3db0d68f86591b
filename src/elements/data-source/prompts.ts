import type { Prompts } from '../../binding/emitter.js';
import { confirmEdit } from '../dialogs/confirm-dialog.js';
import { resolveConflict } from '../dialogs/conflict-dialog.js';

/** The built-in dialogs of a source. */
export function promptsOf(source: HTMLElement): Prompts {
  return {
    confirm: (detail) => confirmEdit(source, detail),
    resolve: (detail, canKeep) => resolveConflict(source, detail, canKeep),
  };
}
