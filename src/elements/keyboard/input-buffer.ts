// People type faster than a server answers, and a key that follows Insert or a move is meant for where that ends. So
// while earlier input is under way, keys, pastes and a form's clicks are taken from the browser, join the source's
// queue, and are replayed in their turn. The elements' own handlers cannot tell a replayed key from a real one.
import type { ViewBinding } from '../../binding/view-binding.js';
import { rootsOf } from '../shared/ancestors.js';
import { closedRoots, controlBehind, focusedElement, standIn } from '../shared/focus.js';
import { EarlyComposition } from './early-composition.js';
import {
  type InputView,
  inputViews,
  viewAt,
  lastRun,
  runForKey,
  hold,
  type Run,
  runFor,
  closeRun,
  NOWHERE_TO_GO,
  runOn,
} from './held-input.js';
import { canWait, characterOf, fireChange } from './keys.js';
import { endReplay, replayKey, replayText } from './replay.js';
import { isTextBox } from './text-box.js';

/** The source that was last typed into, for an Esc that is pressed with the focus on nothing. */
let latest: WeakRef<ViewBinding> | undefined;

/** Has the input on an element held when it has to wait. Call it whenever the element is connected. */
export function addInputView(host: Element, view: InputView): void {
  inputViews.set(host, view);
  listenOn(window);
  for (const root of rootsOf(host)) {
    if (!(root instanceof ShadowRoot) || root.mode === 'open') continue;
    closedRoots.set(root.host, root);
    listenOn(root);
  }
}

/** In the capture phase, ahead of the elements' own listeners. Adding a listener twice does nothing. */
function listenOn(target: EventTarget): void {
  const listeners = {
    ...{ keydown: onKeyDown, keyup: onKeyUp, beforeinput: onBeforeInput, input: onInput, paste: onPaste },
    ...{ pointerdown: onPointerDown, click: onClick, compositionstart: onCompositionStart },
  };
  for (const [type, listener] of Object.entries(listeners))
    target.addEventListener(type, listener as EventListener, true);
}

const targetOf = (event: Event): HTMLElement | undefined => {
  const [target] = event.composedPath();
  return event.isTrusted && target instanceof HTMLElement && !closedRoots.has(target) ? target : undefined;
};

/** Firefox presses a button when the space bar comes up, whatever became of its going down. */
let holdsSpace = false;

function onKeyDown(event: KeyboardEvent): void {
  const target = controlBehind(targetOf(event) ?? null);
  if (!target || !canWait(event)) return;
  const binding =
    viewAt(target)?.binding ?? (target === document.body ? latest?.deref() : lastRun()?.binding);
  if (binding) latest = new WeakRef(binding);
  if (event.key === 'Escape' && binding?.input.slow) {
    event.preventDefault();
    event.stopImmediatePropagation();
    return binding.input.giveUp();
  }
  const run = runForKey(target, event);
  if (!run) return;
  holdsSpace ||= event.key === ' ';
  const types = !!characterOf(event);
  // A key that is kept down goes no faster than the source, so that it stops when it is let go.
  if (event.repeat && !types && (run.binding.input.waiting || event.key === 'Enter')) {
    event.preventDefault();
    return event.stopImmediatePropagation();
  }
  const writes = types || /^(Backspace|Delete|Arrow)/.test(event.key);
  hold(run, event, writes, (element, movesFocus) => replayKey(element, event, movesFocus));
}

function onKeyUp(event: KeyboardEvent): void {
  if (event.key !== ' ' || !holdsSpace) return;
  holdsSpace = false;
  event.preventDefault();
}

function holdText(run: Run, event: Event | undefined, text: string): void {
  hold(run, event, true, (target) => (replayText(target, text), target));
}

/** Text that comes without a key, as from a dead key or dictation. Cutting and dropping cannot wait, and are refused. */
function onBeforeInput(event: InputEvent): void {
  const target = event.cancelable ? targetOf(event) : undefined;
  const run = target && runFor(controlBehind(target));
  if (!run) return;
  if (event.inputType === 'insertText' && event.data) holdText(run, event, event.data);
  else event.preventDefault();
}

function onPaste(event: ClipboardEvent): void {
  // A browser may send it to the selection, and not to the focus.
  const focused = event.isTrusted ? (focusedElement() as HTMLElement | null) : null;
  const run = focused && runFor(focused);
  if (!run) return;
  const data = new Map(
    ['text/plain', 'text/html'].map((type) => [type, event.clipboardData?.getData(type) ?? '']),
  );
  hold(run, event, true, (target) => {
    const copy = new ClipboardEvent('paste', { bubbles: true, cancelable: true, composed: true });
    // Firefox gives a made-up event no data.
    Object.defineProperty(copy, 'clipboardData', {
      value: { getData: (type: string) => data.get(type) ?? '' },
    });
    if (target.dispatchEvent(copy)) replayText(target, data.get('text/plain')!);
    return target;
  });
}

/** The value that the control under the pointer had before the press. */
let pressed: { readonly control: WeakRef<Element>; readonly value: unknown } | undefined;

function onPointerDown(event: PointerEvent): void {
  const control = targetOf(event);
  pressed = control && { control: new WeakRef(control), value: (control as HTMLInputElement).value };
  const binding = control && viewAt(control)?.binding;
  if (binding) latest = new WeakRef(binding);
  if (!closeRun() && endReplay()) latest?.deref()?.note(NOWHERE_TO_GO);
}

function onClick(event: MouseEvent): void {
  const control = targetOf(event)?.closest<HTMLElement>('[type=checkbox], [type=radio], [part~=button]');
  const run = control && runOn(control);
  if (run) hold(run, event, true, () => (control.click(), control));
}

/** A list or a picker has been used. The choice cannot be kept from the browser, so it is taken back, and made later. */
function onInput(event: Event): void {
  const control = targetOf(event) as HTMLInputElement | undefined;
  if (control && control === EarlyComposition.current?.box) return event.stopImmediatePropagation();
  const run = control && pressed?.control.deref() === control && control.type !== 'file' && runOn(control);
  if (!run) return;
  const { value } = control;
  control.value = pressed!.value as string;
  const swallow = (change: Event): void =>
    void (change.target === control && change.stopImmediatePropagation());
  control.getRootNode().addEventListener('change', swallow, { capture: true, once: true });
  hold(run, event, true, () => {
    control.getRootNode().removeEventListener('change', swallow, true);
    control.value = value;
    fireChange(control);
    return control;
  });
}

function onCompositionStart(event: CompositionEvent): void {
  const box = targetOf(event);
  if (!box || !isTextBox(box) || box === EarlyComposition.current?.box) return;
  const run = (box === standIn.box || runOn(box)) && runFor(controlBehind(box));
  if (!run) return;
  const composition = new EarlyComposition(box);
  hold(run, undefined, true, (target) => (replayText(target, composition.text), target));
}
