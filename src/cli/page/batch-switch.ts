import { say } from '../../elements/shared/say.js';
import { create } from './create.js';
import { page } from './language.js';

/** A switch for a source's `batch`, with the buttons that commit and roll back while it is on. */
export function batchSwitch(source: HTMLElementTagNameMap['data-source']): HTMLElement {
  const box = create('input', { type: 'checkbox', role: 'switch' });
  const buttons = create('data-navigator', { source: source.id, buttons: 'commit rollback', hidden: '' });
  const draw = (): void => {
    box.checked = source.batch;
    buttons.hidden = !source.batch;
    // Pending changes are committed or rolled back on purpose, never by a switch.
    box.disabled = source.pendingCount > 0;
  };
  box.addEventListener('change', () => {
    source.batch = box.checked;
    draw();
  });
  source.addEventListener('state-change', draw);
  const title = say(page, 'Hold changes, and write them all in one transaction');
  return create(
    'div',
    { class: 'batch' },
    create('label', { class: 'switch', title }, box, say(page, 'Batch')),
    buttons,
  );
}
