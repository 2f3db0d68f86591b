import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { phrase } from '../../../protocol/phrase.js';
import { errorMessage } from '../../shared/error-message.js';
import { say, sayError } from '../../shared/say.js';
import type { ViewContext } from './view-context.js';

const TEXTS = {
  loading: phrase('Loading…'),
  empty: phrase('There are no records.'),
  failed: phrase('The records could not be read.'),
  closed: phrase('The source is closed.'),
};

/** What stands under the rows: the extensions' panels, an error, why there are no rows, and why they are read-only. */
export function notices({ host, source, columns, rows, hooks }: ViewContext): TemplateResult {
  const { cursor, binding } = source;
  // A failed read has the only button to try again, so it shows here even if the source's message is hidden.
  const error =
    source.message ??
    binding?.rows.failure ??
    hooks.map((each) => each.error).findLast(Boolean) ??
    columns.all.find((column) => column.error)?.error;

  const status = binding?.rows.status ?? 'closed';
  const state = status === 'ready' ? 'empty' : status;
  let text = state === 'empty' && hooks.find((each) => each.emptyText)?.emptyText;
  if (!cursor) text = !error && !source.element && say(host, 'This table has no source.');
  else if (cursor.from === undefined) text = say(host, 'The source has no "from" attribute.');
  else if (rows.extent || cursor.mode === 'insert') text = false;
  else text ||= say(host, TEXTS[state]);

  const note = !host.readOnly && binding?.readOnly && sayError(host, binding.readOnly);
  return html`
    ${repeat(
      hooks.filter((each) => each.panel),
      (each) => each,
      (each) => each.panel!(),
    )}
    ${errorMessage(host, error, binding)}
    ${text ? html`<div part="status ${state}" role="status">${text}</div>` : nothing}
    ${note ? html`<div part="note" class="note">${note}</div>` : nothing}
  `;
}
