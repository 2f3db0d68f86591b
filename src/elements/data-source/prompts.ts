import type { Prompts } from '../../binding/emitter.js';
import { say } from '../shared/say.js';

const PLAIN_QUESTIONS = {
  insert: 'Save this new record?',
  update: 'Save your changes?',
  delete: 'Delete this record?',
  cancel: 'Discard your changes?',
};

/**
 * The built-in dialogs of a source, each of which loads when it is first needed. Chrome never retries a module that
 * failed to load, so without a way round that, one dropped request would leave a draft that cannot be saved.
 */
export function promptsOf(source: HTMLElement): Prompts {
  return {
    confirm: (detail) =>
      import('../dialogs/confirm-dialog.js').then(
        ({ confirmEdit }) => confirmEdit(source, detail),
        () => (confirm(say(source, PLAIN_QUESTIONS[detail.operation])) ? 'yes' : 'cancel'),
      ),
    resolve: (detail, canKeep) =>
      import('../dialogs/conflict-dialog.js').then(
        ({ resolveConflict }) => resolveConflict(source, detail, canKeep),
        () =>
          confirm(say(source, 'Someone else has changed this record. Overrule them?')) ? 'mine' : 'cancel',
      ),
  };
}
