import { localeOf } from '../shared/ancestors.js';
import { openModal } from './open-modal.js';

/** How long nothing must happen before anything is said. It also lets a screen reader notice a new region. */
const QUIET_MILLISECONDS = 300;
/** After this a text is removed, so that someone who reads through the page does not come upon it. */
const LINGER_MILLISECONDS = 5000;

/** A text, or a function that gives it when it is due. With none, nothing is said. */
type Announcement = string | (() => string | undefined);

const waiting = new Map<unknown, { readonly host: Element; readonly text: Announcement }>();
let region: HTMLElement | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Puts the live region where it is heard. False when it was there already. */
function placeRegion(host: Element): boolean {
  const parent = openModal(host) ?? document.body;
  if (region?.parentNode === parent) return false;
  region?.remove();
  region = parent.appendChild(document.createElement('div'));
  region.ariaLive = 'polite';
  region.dataset.rowbindAnnouncements = '';
  region.style.cssText =
    'position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap';
  return true;
}

function speak(): void {
  const due = [...waiting.values()];
  if (placeRegion(due.at(-1)!.host)) return wait();
  waiting.clear();
  removeEventListener('keydown', onKey, true);
  for (const { host, text } of due) {
    const words = typeof text === 'string' ? text : text();
    if (!words) continue;
    // A node of its own, so that a text is heard again when it repeats the last one.
    const line = document.createElement('div');
    // Before it is in the page, where a change of `lang` has every element reword itself.
    line.lang = localeOf(host) ?? '';
    line.textContent = words;
    region!.append(line);
    setTimeout(() => line.remove(), LINGER_MILLISECONDS);
  }
}

function wait(): void {
  clearTimeout(timer);
  timer = setTimeout(speak, QUIET_MILLISECONDS);
}

/** A held key is no pause, however slowly its moves arrive. */
function onKey({ repeat }: KeyboardEvent): void {
  if (repeat) wait();
}

/** Has screen readers say a text, once things are quiet. Of the texts on one `topic`, only the last is said. */
export function announce(
  host: Element,
  text: Announcement,
  { topic = text }: { topic?: unknown } = {},
): void {
  waiting.delete(topic);
  waiting.set(topic, { host, text });
  placeRegion(host);
  addEventListener('keydown', onKey, true);
  wait();
}
