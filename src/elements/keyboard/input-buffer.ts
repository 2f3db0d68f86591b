// People type faster than a server answers, and a key that follows Insert or a move is meant for where that ends. So
// while earlier input is under way, keys, pastes and a form's clicks are taken from the browser, join the source's
// queue, and are replayed in their turn. The elements' own handlers cannot tell a replayed key from a real one.
import type { ViewBinding } from '../../binding/view-binding.js';
import { phrase } from '../../protocol/phrase.js';
import { rootsOf, selfAndAncestors } from '../shared/ancestors.js';
import { closedRoots, controlBehind, focusedElement, standIn } from '../shared/focus.js';
import { canWait, characterOf, fireChange } from './keys.js';
import { continuesReplay, endReplay, replayKey, replayText } from './replay.js';
import { isTextBox } from './text-box.js';
import { catchText } from './text-catcher.js';

/** An element that takes input for a source. */
export interface InputView {
  readonly binding: ViewBinding | undefined;
  /** Set when its controls change the record by themselves, and not through actions in the queue. */
  readonly isForm: boolean;
  /** The element that a key is for now, given the one that it was pressed on. A table's cells and editors come and go. */
  keyTarget?(pressedOn: HTMLElement): HTMLElement | undefined;
  /** Given by a view that can itself take text on anything that has the focus there, while keys wait. */
  expectText?(): void;
  /** Given by a view that has the page's own markup inside it: whether an element there belongs to a field. */
  binds?(element: Element): boolean;
}

/** Held keys that were pressed with no click between them. Each goes where the one before it has left the focus. */
interface Run {
  readonly binding: ViewBinding;
  target: HTMLElement;
  view: InputView | undefined;
  /** Cleared by a click: the real focus is then no longer this run's. */
  open: boolean;
  held: number;
  /** Gives the focus back to a control that takes no text. */
  stopCatching?: (() => void) | undefined;
}

const views = new WeakMap<Element, InputView>();
let runs: Run[] = [];
/** The source that was last typed into, for an Esc that is pressed with the focus on nothing. */
let latest: WeakRef<ViewBinding> | undefined;

/** Has the input on an element held when it has to wait. Call it whenever the element is connected. */
export function addInputView(host: Element, view: InputView): void {
  views.set(host, view);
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

/** Inside an action: has `pass` move the focus on from an element, and the keys that were typed on it follow. */
export function passKeyboard(from: Element, pass: () => void): void {
  const focused = focusedElement() as HTMLElement;
  const view = views.get(from);
  const run = runs.find((each) => each.view === view);
  const keepsFocus = viewAt(focused) !== view;
  if (keepsFocus && !run) return;
  pass();
  if (run) follow(run, focusedElement() as HTMLElement);
  // The user has clicked elsewhere since.
  if (keepsFocus) focused.focus({ preventScroll: true });
}

function viewAt(element: Element): InputView | undefined {
  for (const around of selfAndAncestors(element)) {
    const view = views.get(around);
    if (!view?.binding) continue;
    // It may be part of a question that the listener is waiting to have answered.
    return view.binding.input.waitsForListener && view.binds?.(element) === false ? undefined : view;
  }
  return undefined;
}

function follow(run: Run, target: HTMLElement): void {
  run.target = target;
  run.view = viewAt(target);
}

/** Whether the real focus is where a run's keys are going. A script may have taken it to the rest of the page. */
function hasFocus(run: Run): boolean {
  const focused = focusedElement();
  return run.open && !!focused && (focused === run.target || !!viewAt(focused));
}

/** The run that input on an element joins, if it has to wait. */
function runFor(target: HTMLElement, always = false): Run | undefined {
  const last = runs.at(-1);
  if (last && hasFocus(last) && last.binding.input.holdsKeys) return last;
  const view = viewAt(target);
  if (!view || !(always || view.binding!.input.holdsKeys)) return undefined;
  if (last) last.open = false;
  return { binding: view.binding!, target, view, open: true, held: 0 };
}

type Replay = (target: HTMLElement, movesFocus: boolean) => HTMLElement | undefined | void;

/** Takes an event from the browser, and has `replay` called in its turn. `writes` says that it changes the record. */
function hold(run: Run, event: Event | undefined, writes: boolean, replay: Replay): void {
  event?.preventDefault();
  event?.stopImmediatePropagation();
  if (!run.held++) runs.push(run);
  const leave = (): void => {
    if (--run.held) return expectText(run);
    runs = runs.filter((other) => other !== run);
    stopCatching(run);
  };

  function act(input: ViewBinding['input']): boolean {
    stopCatching(run);
    const attached = hasFocus(run);
    if (attached) follow(run, focusedElement() as HTMLElement);
    const { view } = run;
    if (writes && view?.isForm && view.binding?.input.missesAim()) return false;
    const target = view?.keyTarget?.(run.target) ?? run.target;
    const next = target.isConnected ? input.inPlace(() => replay(target, attached)) : undefined;
    if (next) follow(run, attached && next === target ? (focusedElement() as HTMLElement) : next);
    else
      run.binding.note({
        template: phrase('Some of what you typed had nowhere to go, and was not applied.'),
      });
    return !!next;
  }

  const { input, family } = run.binding;
  const inTurn = (): boolean | Promise<boolean> => {
    // Tab may have led to another source, which has a queue of its own.
    const other = (hasFocus(run) ? viewAt(focusedElement()!) : run.view)?.binding;
    if (!other || other.family === family) return act(input);
    return other.input.run(() => act(other.input));
  };
  void input.run(inTurn).finally(leave);
  if (event?.type === 'keydown') expectText(run);
}

/** The keys that wait may lead from a control that takes no text to one that does. */
function expectText(run: Run): void {
  if (!run.binding.input.holdsKeys || !hasFocus(run)) return;
  const view = viewAt(focusedElement()!);
  if (view?.expectText) view.expectText();
  else run.stopCatching ??= catchText();
}

function stopCatching(run: Run): void {
  run.stopCatching?.();
  run.stopCatching = undefined;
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
    viewAt(target)?.binding ?? (target === document.body ? latest?.deref() : runs.at(-1)?.binding);
  if (binding) latest = new WeakRef(binding);
  if (event.key === 'Escape' && binding?.input.slow) {
    event.preventDefault();
    event.stopImmediatePropagation();
    return binding.input.giveUp();
  }
  const run = runFor(target, continuesReplay(target, event));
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
  const run = runs.at(-1);
  // The click that answers a dialog gives the focus back.
  if (run && !run.binding.input.holdsKeys) return;
  if (run && hasFocus(run)) follow(run, focusedElement() as HTMLElement);
  if (run) run.open = false;
  if (!run && endReplay())
    latest
      ?.deref()
      ?.note({ template: phrase('Some of what you typed had nowhere to go, and was not applied.') });
}

/** A run of its own for something that was done to one control of a form, if that has to wait. */
function runOn(control: HTMLElement): Run | undefined {
  const view = viewAt(control);
  return view?.isForm && view.binding!.input.holdsKeys
    ? { binding: view.binding!, target: control, view, open: false, held: 0 }
    : undefined;
}

function onClick(event: MouseEvent): void {
  const control = targetOf(event)?.closest<HTMLElement>('[type=checkbox], [type=radio], [part~=button]');
  const run = control && runOn(control);
  if (run) hold(run, event, true, () => (control.click(), control));
}

/** The text box in which an input method is composing ahead of its turn, as it was before that began. */
let composing: { readonly box: HTMLElement; text: string; value: string; end(): void } | undefined;

/** A list or a picker has been used. The choice cannot be kept from the browser, so it is taken back, and made later. */
function onInput(event: Event): void {
  const control = targetOf(event) as HTMLInputElement | undefined;
  if (control && control === composing?.box) {
    composing.text = (event as InputEvent).data ?? '';
    composing.value = control.value;
    return event.stopImmediatePropagation();
  }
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

/** A composition cannot be kept from the browser either. The form does not hear of it until its turn. */
function onCompositionStart(event: CompositionEvent): void {
  const box = targetOf(event);
  const run = box && isTextBox(box) && (box === standIn.box || runOn(box)) && runFor(controlBehind(box));
  if (!run) return;
  const { value, selectionStart, selectionEnd } = box;
  let ended = false;
  const composition = (composing = {
    box,
    text: '',
    value,
    end(): void {
      if (ended) return;
      ended = true;
      composing = undefined;
      if (box.value !== composition.value) return;
      box.value = value;
      if (selectionStart !== null) box.setSelectionRange(selectionStart, selectionEnd);
    },
  });
  // The last `input` comes before this event in some browsers, and after it in others.
  box.addEventListener('compositionend', () => setTimeout(composition.end), { once: true });
  hold(run, undefined, true, (target) => {
    const goesOn = !ended && target === box && box.value === composition.value;
    if (goesOn) {
      ended = true;
      composing = undefined;
      box.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
    } else {
      composition.end();
      replayText(target, composition.text);
    }
    return target;
  });
}
