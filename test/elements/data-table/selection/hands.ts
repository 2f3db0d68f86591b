// The real clipboard, and what a user sees of a selection.
import { press, until } from '../mount.js';

/** Presses a key whose clipboard event is handled here, and reaches no table. */
async function intercept(type, key, handle) {
  let done = false;
  const listener = (event) => {
    event.preventDefault();
    event.stopImmediatePropagation();
    handle(event.clipboardData);
    done = true;
  };
  addEventListener(type, listener, { capture: true, once: true });
  await press(key);
  await until(() => done, `no ${type} event`);
}

/** Puts text on the clipboard as another program would. */
export const putOnClipboard = (text, html?) =>
  intercept('copy', 'Control+c', (data) => {
    data.setData('text/plain', text);
    if (html) data.setData('text/html', html);
  });

export async function clipboardText() {
  let text;
  await intercept('paste', 'Control+v', (data) => (text = data.getData('text/plain')));
  return text;
}

const BEFORE = 'what was on the clipboard before';

/** Presses a key that copies, and gives what arrives on the clipboard. */
export async function copy(t, key = 'Control+c') {
  await putOnClipboard(BEFORE);
  await t.keys(key);
  let text;
  await until(async () => (text = await clipboardText()) !== BEFORE, 'nothing was copied');
  return text;
}

export async function paste(t, text, html?) {
  await putOnClipboard(text, html);
  await t.keys('Control+v');
}

/** The selected cells among those drawn, as `top-bottom:left-right`, or `undefined`. They must form a rectangle. */
export function selected(t) {
  const cells = [...t.root.querySelectorAll('[role=gridcell][aria-selected=true][part~=selected]')];
  if (!cells.length) return undefined;
  const rows = cells.map((cell) => cell.parentElement.ariaRowIndex - 2);
  const columns = cells.map((cell) => cell.ariaColIndex - 2);
  if (new Set(rows).size * new Set(columns).size !== cells.length) return 'no rectangle';
  return [rows, columns].map((all) => `${Math.min(...all)}-${Math.max(...all)}`).join(':');
}

export const heard = (text) =>
  until(
    () => document.querySelector('[data-rowbind-announcements]')?.textContent.includes(text),
    `"${text}" was not announced`,
  );

export const writes = (t) => t.network.requests.filter(({ op }) => op === 'write');

/** Every row of a table as an array, in the order of its first column. */
export const all = async (t, columns = '*', from = t.source.from) =>
  (await t.db.query(`SELECT ${columns} FROM ${from} ORDER BY id`)).map(Object.values);

/** Answers the source's questions in place of its dialog, and gives the list of those that it asks. */
export function answering(t, answer) {
  const asked = [];
  t.source.addEventListener('confirm-edit', (event) => {
    asked.push([event.detail.operation, event.detail.count]);
    event.respondWith(answer);
  });
  return asked;
}
