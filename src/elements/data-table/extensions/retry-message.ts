import { html, type TemplateResult } from 'lit';
import { say } from '../../shared/say.js';
import type { TableApi } from './extension.js';

/** A panel for a failure of an extension's own, with a button to try again. */
export function retryMessage(table: TableApi, text: string, retry: () => void): TemplateResult {
  const clicked = (): void => {
    retry();
    // The button is about to go, and would take the focus with it.
    table.takeFocus();
    table.host.requestUpdate();
  };
  return html`
    <div part="message" class="message">
      <span role="alert">${text}</span>
      <button type="button" @click=${clicked}>${say(table.host, 'Try again')}</button>
    </div>
  `;
}
