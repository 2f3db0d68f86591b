import { html, type TemplateResult } from 'lit';

/** A picture that is one stroked path on a grid of 16 by 16. */
export function icon(path: string): TemplateResult {
  return html`<svg aria-hidden="true" viewBox="0 0 16 16"><path d=${path}></path></svg>`;
}
