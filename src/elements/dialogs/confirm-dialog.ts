import type { Confirmation, ConfirmDetail } from '../../binding/events.js';
import type { SourceElement } from '../shared/find-source.js';
import { say } from '../shared/say.js';
import { countText } from '../values/count-text.js';
import { recordName } from './record-name.js';
import { showDialog, type DialogContent } from './show-dialog.js';

type Content = DialogContent<Confirmation>;

function deleting(source: SourceElement, { record, count = 1 }: ConfirmDetail): Content {
  const { cursor } = source;
  const many = count > 1;
  const stored = many
    ? say(source, 'They will be removed from the database.')
    : say(source, 'It will be removed from the database.');
  const text = cursor?.binding.batched
    ? say(source, 'Nothing is removed from the database until you commit.')
    : stored;
  const warning = many
    ? say(source, 'If other records belong to them, those will be deleted too, and that cannot be undone.')
    : say(source, 'If other records belong to it, they will be deleted too, and that cannot be undone.');
  return {
    title: many
      ? say(source, 'Delete {count} records?', { count: countText(source, count) })
      : say(source, 'Delete this record?'),
    subject: many ? undefined : recordName(source, record),
    text: cursor?.binding.cascades ? `${text} ${warning}` : text,
    choices: [
      { label: say(source, 'Keep'), answer: 'no', focused: true },
      { label: say(source, 'Delete'), answer: 'yes', look: 'danger' },
    ],
  };
}

function discardTitle(source: HTMLElement, { mode, count }: ConfirmDetail): string {
  if (count === undefined)
    return mode === 'insert' ? say(source, 'Discard this new record?') : say(source, 'Discard your changes?');
  return count > 1
    ? say(source, 'Discard the pending changes to {count} records?', { count: countText(source, count) })
    : say(source, 'Discard the pending changes?');
}

function saveTitle(source: HTMLElement, { operation, count = 1 }: ConfirmDetail): string {
  const args = { count: countText(source, count) };
  if (operation === 'insert')
    return count > 1 ? say(source, 'Save {count} new records?', args) : say(source, 'Save this new record?');
  return count > 1
    ? say(source, 'Save the changes to {count} records?', args)
    : say(source, 'Save your changes?');
}

function contentOf(source: SourceElement, question: ConfirmDetail): Content {
  const { operation, count } = question;
  if (operation === 'delete') return deleting(source, question);
  const text = say(source, 'What you have entered is not in the database yet.');
  if (operation === 'cancel') {
    return {
      title: discardTitle(source, question),
      text,
      choices: [
        { label: say(source, 'Keep editing'), answer: 'no', focused: true },
        { label: say(source, 'Discard'), answer: 'yes', look: 'danger' },
      ],
    };
  }
  const save = { label: say(source, 'Save'), answer: 'yes', look: 'primary', focused: true } as const;
  const discard = { label: say(source, 'Discard'), answer: 'no' } as const;
  return {
    title: saveTitle(source, question),
    text,
    // Changes that come all at once, as from a paste, leave no draft to go on with.
    choices:
      count === undefined
        ? [{ label: say(source, 'Keep editing'), answer: 'cancel' }, discard, save]
        : [discard, save],
  };
}

function addingAgain(source: HTMLElement, { count }: ConfirmDetail): Content {
  const one = count === undefined;
  return {
    title: one ? say(source, 'Add this record again?') : say(source, 'Add these records again?'),
    text: say(source, 'The first attempt got no answer. If it went through, this will add a duplicate.'),
    choices: [
      { label: say(source, 'Keep editing'), answer: 'cancel', focused: true },
      ...(one ? [{ label: say(source, 'Discard'), answer: 'no' } as const] : []),
      { label: say(source, 'Add again'), answer: 'yes', look: 'danger' },
    ],
  };
}

/** Asks whether to save, discard or delete one record, or as many as `count` says. */
export function confirmEdit(
  source: HTMLElement,
  detail: ConfirmDetail,
  { inDoubt = false } = {},
): Promise<Confirmation> {
  return showDialog(source, () => (inDoubt ? addingAgain : contentOf)(source, detail));
}
