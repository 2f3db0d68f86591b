import type { ViewBinding } from '../../binding/view-binding.js';
import type { DataError } from '../../protocol/data-error.js';
import { say, sayError } from './say.js';
import { setText } from './set-text.js';

/** Each host's message for an error stays one node, so that it is announced once and its button keeps focus. */
const nodes = new WeakMap<Element, WeakMap<DataError, HTMLElement>>();

/** What the user can do about a failure of the source. */
function actionFor(
  host: Element,
  error: DataError,
  binding: ViewBinding,
): [string, () => unknown] | undefined {
  if (error === binding.rows.failure) return [say(host, 'Try again'), () => binding.rows.retry()];
  if (error !== binding.message) return undefined;
  // Without a button, "Refresh" reads as the browser's own, which would lose the draft.
  if (error.code === 'outcome-unknown')
    return [say(host, 'Refresh'), () => binding.input.run((commands) => commands.refresh())];
  return [say(host, 'Dismiss'), () => binding.hideMessage()];
}

/** The built-in message, with a button for its remedy. */
export function errorMessage(
  host: Element,
  error: DataError | undefined,
  binding?: ViewBinding,
): HTMLElement | undefined {
  if (!error) return undefined;
  const own = nodes.get(host) ?? new WeakMap<DataError, HTMLElement>();
  const node = own.get(error) ?? document.createElement('div');
  nodes.set(host, own.set(error, node));
  node.part = node.className = 'message';
  const text = node.firstElementChild ?? node.appendChild(document.createElement('span'));
  text.role = 'alert';
  setText(text, sayError(host, error));

  const [label, act] = (binding && actionFor(host, error, binding)) ?? [];
  const button = node.querySelector('button') ?? node.appendChild(document.createElement('button'));
  button.onclick = act ?? null;
  if (label) setText(button, label);
  else button.remove();
  return node;
}
