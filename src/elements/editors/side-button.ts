import { html, type TemplateResult } from 'lit';

interface SideButton {
  /** Its class. */
  readonly kind: string;
  readonly label: string;
  readonly shown: boolean;
  readonly action: () => void;
  readonly icon?: TemplateResult;
}

/** A button for the pointer, beside a control that has a key for the same thing and keeps the focus. */
export function sideButton({ kind, label, shown, action, icon }: SideButton): TemplateResult {
  return html`<button
    type="button"
    class="side ${kind}"
    part="button"
    tabindex="-1"
    title=${label}
    aria-label=${label}
    ?hidden=${!shown}
    @mousedown=${(event: Event) => event.preventDefault()}
    @click=${action}
  >
    ${icon}
  </button>`;
}
