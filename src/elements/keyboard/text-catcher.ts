// Text from an input method, an emoji picker or dictation only arrives in editable content. On a button or a checkbox
// it is lost without an event. So while input waits there, an invisible text box has the focus in the control's place,
// and what it gets is held like a key.
import { openModal } from '../announcing/open-modal.js';
import { focusedElement, standIn } from '../shared/focus.js';
import { isTextBox } from './text-box.js';

/** Takes the focus from a control that takes no text. Returns the function that gives it back, unless it has gone elsewhere. */
export function catchText(): (() => void) | undefined {
  const control = focusedElement() as HTMLElement | null;
  if (!control?.matches('button, select, input, textarea, a[href], summary')) return undefined;
  if ((isTextBox(control) && !control.readOnly) || control === standIn.control) return undefined;

  const box = document.createElement('textarea');
  const { left, top } = control.getBoundingClientRect();
  Object.assign(box, { tabIndex: -1, ariaLabel: control.ariaLabel });
  box.style.cssText = `position:fixed;left:${left}px;top:${top}px;width:1px;height:1px;padding:0;opacity:0;pointer-events:none`;
  (openModal(control) ?? document.body).append(box);
  // What is being composed has to be seen, since its turn comes only when it is done.
  box.addEventListener(
    'compositionstart',
    () => (box.style.cssText += 'width:14em;height:2em;opacity:1;z-index:9999;resize:none'),
  );
  box.addEventListener('compositionend', () => (box.style.opacity = '0'));
  Object.assign(standIn, { box, control });
  box.focus({ preventScroll: true });
  return () => {
    if (standIn.box === box) standIn.box = standIn.control = undefined;
    if ((box.getRootNode() as Document).activeElement === box) control.focus({ preventScroll: true });
    box.remove();
  };
}
