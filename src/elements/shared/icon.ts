import { html, type TemplateResult } from 'lit';

/** A picture that is one stroked path on a grid of 16 by 16. It adds no white space to the text around it. */
export function icon(path: string): TemplateResult {
  // prettier-ignore
  return html`<svg aria-hidden="true" viewBox="0 0 16 16" fill="none" stroke="currentColor"
    stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round"><path d=${path}></path></svg>`;
}
