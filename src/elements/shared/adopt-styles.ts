import type { CSSResult } from '@lit/reactive-element';

/** Adds styles to an element's shadow root, after those that are there, and once. */
export function adoptStyles(host: Element, ...styles: CSSResult[]): void {
  const sheets = host.shadowRoot?.adoptedStyleSheets;
  for (const { styleSheet } of styles) if (!sheets?.includes(styleSheet!)) sheets?.push(styleSheet!);
}
