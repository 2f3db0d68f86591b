import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

interface CheckboxOptions {
  readonly label: string;
  /** Tells apart two boxes with the same label. */
  readonly detail?: string;
  readonly checked: boolean;
  readonly tabIndex?: number;
  changed(checked: boolean): void;
}

/** A row of a filter's panel. */
export function checkbox({ label, detail, checked, tabIndex, changed }: CheckboxOptions): TemplateResult {
  const change = ({ target }: Event): void => changed((target as HTMLInputElement).checked);
  // prettier-ignore
  return html`<label><input type="checkbox" tabindex=${tabIndex ?? nothing} .checked=${live(checked)} @change=${change}
    /><span>${label}</span><small>${detail}</small></label>`;
}
