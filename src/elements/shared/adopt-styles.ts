import type { CSSResult } from '@lit/reactive-element';

/** Adds styles to the tree that an element is in, before those that are there, and once. */
export function adoptAround(element: Element, { styleSheet }: CSSResult): void {
  const sheets = (element.getRootNode() as Partial<ShadowRoot>).adoptedStyleSheets;
  if (!sheets?.includes(styleSheet!)) sheets?.unshift(styleSheet!);
}

/** Adds styles to an element's shadow root, after those that are there, and once. */
export function adoptStyles(host: Element, ...styles: CSSResult[]): void {
  const sheets = host.shadowRoot?.adoptedStyleSheets;
  for (const { styleSheet } of styles) if (!sheets?.includes(styleSheet!)) sheets?.push(styleSheet!);
}
