// The input that `input-buffer.ts` has taken from the browser: when it has to wait, and where it goes in its turn.
import type { ViewBinding } from '../../binding/view-binding.js';
import { phrase } from '../../protocol/phrase.js';
import { selfAndAncestors } from '../shared/ancestors.js';
import { focusedElement } from '../shared/focus.js';
import { EarlyComposition } from './early-composition.js';
import { continuesReplay } from './replay.js';
import { catchText } from './text-catcher.js';

/** An element that takes input for a source. */
export interface InputView {
  readonly binding: ViewBinding | undefined;
  /** Set when its controls change the record by themselves, and not through actions in the queue. */
  readonly isForm: boolean;
  /** The element that a key is for now, given the one that it was pressed on. A table's cells and editors come and go. */
  keyTarget?(pressedOn: HTMLElement): HTMLElement | undefined;
  /** Whether input on an element is for the current record, and so has to wait while the source is loading. */
  needsRecord?(element: Element): boolean;
  /** Resolves when the view shows the source as it is. */
  rendered(): Promise<unknown>;
  /** Given by a view that can itself take text on anything that has the focus there, while keys wait. */
  expectText?(): void;
  /** Given by a view that has the page's own markup inside it: whether an element there belongs to a field. */
  binds?(element: Element): boolean;
}

/** Held keys that were pressed with no click between them. Each goes where the one before it has left the focus. */
export interface Run {
  readonly binding: ViewBinding;
  target: HTMLElement;
  view: InputView | undefined;
  /** Cleared by a click: the real focus is then no longer this run's. */
  open: boolean;
  held: number;
  /** Gives the focus back to a control that takes no text. */
  stopCatching?: (() => void) | undefined;
}

export const inputViews = new WeakMap<Element, InputView>();
let runs: Run[] = [];

export const lastRun = (): Run | undefined => runs.at(-1);

export const NOWHERE_TO_GO = {
  template: phrase('Some of what you typed had nowhere to go, and was not applied.'),
};

/** Inside an action: has `pass` move the focus on from an element, and the keys that were typed on it follow. */
export function passKeyboard(from: Element, pass: () => void): void {
  const focused = focusedElement() as HTMLElement;
  const view = inputViews.get(from);
  const run = runs.find((each) => each.view === view);
  const keepsFocus = viewAt(focused) !== view;
  if (keepsFocus && !run) return;
  pass();
  if (run) follow(run, focusedElement() as HTMLElement);
  // The user has clicked elsewhere since.
  if (keepsFocus) focused.focus({ preventScroll: true });
}

export function viewAt(element: Element): InputView | undefined {
  for (const around of selfAndAncestors(element)) {
    const view = inputViews.get(around);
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

/** Whether input on an element is for a record that has yet to arrive, as in a detail whose master has just moved. */
const awaitsRecord = (view: InputView | undefined, element: Element): boolean =>
  view?.binding?.rows.status === 'loading' && !!view.needsRecord?.(element);

/** Inside an action: waits for the end of a composition that began ahead of its turn, if there is one. */
export async function afterComposition({ input, notify }: ViewBinding): Promise<void> {
  if (!EarlyComposition.current) return;
  while (EarlyComposition.current) await input.waitForText(EarlyComposition.current.ended);
  // The box was left as it was meanwhile.
  notify();
}

/** The run that input on an element joins, if it has to wait. */
export function runFor(target: HTMLElement, always = awaitsRecord(viewAt(target), target)): Run | undefined {
  const last = runs.at(-1);
  if (last && hasFocus(last) && last.binding.input.holdsKeys) return last;
  const view = viewAt(target);
  if (!view || !(always || view.binding!.input.holdsKeys)) return undefined;
  if (last) last.open = false;
  return { binding: view.binding!, target, view, open: true, held: 0 };
}

/** These keys lead out of a view, and need no record. */
const leaves = (event: Event | undefined): boolean =>
  event instanceof KeyboardEvent && /^(Tab|Escape)$/.test(event.key);

export function runForKey(target: HTMLElement, event: KeyboardEvent): Run | undefined {
  return runFor(
    target,
    continuesReplay(target, event) || (!leaves(event) && awaitsRecord(viewAt(target), target)),
  );
}

/** Says that the pointer has been pressed, so that the keys which are waiting no longer follow the focus. False when none are. */
export function closeRun(): boolean {
  const run = runs.at(-1);
  // The click that answers a dialog gives the focus back.
  if (run?.binding.input.holdsKeys) {
    if (hasFocus(run)) follow(run, focusedElement() as HTMLElement);
    run.open = false;
  }
  return !!run;
}

type Replay = (target: HTMLElement, movesFocus: boolean) => HTMLElement | undefined | void;

/** Takes an event from the browser, and has `replay` called in its turn. `writes` says that it changes the record. */
export function hold(run: Run, event: Event | undefined, writes: boolean, replay: Replay): void {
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
    const failed = !leaves(event) && view?.binding?.rows.status === 'failed' && view.needsRecord?.(target);
    const next = target.isConnected && !failed ? input.inPlace(() => replay(target, attached)) : undefined;
    if (next) follow(run, attached && next === target ? (focusedElement() as HTMLElement) : next);
    else run.binding.note(NOWHERE_TO_GO);
    return !!next;
  }

  const { input, family } = run.binding;
  const inTurn = (): boolean | Promise<boolean> => {
    const target = hasFocus(run) ? focusedElement()! : run.target;
    const view = hasFocus(run) ? viewAt(target) : run.view;
    const binding = view?.binding ?? run.binding;
    const loading = !leaves(event) && awaitsRecord(view, target);
    const whenReady = async (): Promise<boolean> => {
      if (loading) await binding.input.waitForRows();
      await afterComposition(binding);
      await view?.rendered();
      return act(binding.input);
    };
    const action = (): boolean | Promise<boolean> =>
      loading || EarlyComposition.current ? whenReady() : act(binding.input);
    // Tab may have led to another source, which has a queue of its own.
    return binding.family === family ? action() : binding.input.run(action);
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

/** A run of its own for something that was done to one control of a form, if that has to wait. */
export function runOn(control: HTMLElement): Run | undefined {
  const view = viewAt(control);
  return view?.isForm && (view.binding!.input.holdsKeys || awaitsRecord(view, control))
    ? { binding: view.binding!, target: control, view, open: false, held: 0 }
    : undefined;
}
