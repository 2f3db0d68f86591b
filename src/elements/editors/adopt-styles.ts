import type { CSSResult } from '@lit/reactive-element';

/** Adds the styles of a part that loads on demand to its host's shadow root, once. */
export function adoptStyles(host: Element, { styleSheet }: CSSResult): void {
  const root = host.shadowRoot;
  if (root && styleSheet && !root.adoptedStyleSheets.includes(styleSheet)) {
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, styleSheet];
  }
}
