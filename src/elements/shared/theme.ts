import { css } from '@lit/reactive-element';

/**
 * What all elements share. Each `--_name` is the private, resolved form of a public `--rowbind-name`. The defaults
 * come from system colours and `light-dark()`, so the page's `color-scheme` decides between light and dark.
 */
export const theme = css`
  :host {
    --_accent: var(--rowbind-accent, light-dark(#2456d6, #8ab0ff));
    --_background: var(--rowbind-background, light-dark(#fff, #17191e));
    --_text: var(--rowbind-text, light-dark(#1b1f27, #e7e9ee));
    --_danger: var(--rowbind-danger, light-dark(#b9261c, #ff958a));
    --_warning: var(--rowbind-warning, light-dark(#8a5a00, #f5c451));
    --_success: var(--rowbind-success, light-dark(#1a6e35, #7fd69a));
    --_border: var(--rowbind-border, color-mix(in srgb, var(--_text) 17%, var(--_background)));
    --_radius: var(--rowbind-radius, 6px);
    --_space: var(--rowbind-density, 1);
    --_muted: color-mix(in srgb, var(--_text) 68%, var(--_background));
    --_surface: color-mix(in srgb, var(--_text) 4%, var(--_background));
    --_hover: color-mix(in srgb, var(--_text) 9%, var(--_background));
    --_tint: color-mix(in srgb, var(--_accent) 11%, var(--_background));
    --_shadow: 0 8px 28px #0003;
    box-sizing: border-box;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  * {
    box-sizing: border-box;
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -1px;
  }
  button {
    font: inherit;
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    padding: calc(0.3em * var(--_space)) 0.8em;
    cursor: pointer;
  }
  button:hover {
    background: var(--_hover);
  }
  .message {
    display: flex;
    align-items: center;
    gap: 0.75em;
    padding: 0.4em 0.75em;
    color: var(--_danger);
    background: color-mix(in srgb, var(--_danger) 8%, var(--_background));
    border: 1px solid color-mix(in srgb, var(--_danger) 35%, var(--_background));
    border-radius: var(--_radius);
    overflow-wrap: anywhere;
  }
  /* An English text keeps its full stop at its end in a right-to-left page. */
  .message span,
  [part~='status'],
  [part='note'] {
    unicode-bidi: plaintext;
  }
  .message span {
    flex: 1;
  }
  .message button {
    flex: none;
    padding: 0.1em 0.6em;
  }
`;
