/** An element and those around it, through slots and out of shadow roots. */
export function* selfAndAncestors(start: Element): Generator<Element> {
  let node: Node | null = start;
  while (node) {
    if (node instanceof Element) yield node;
    node = node instanceof ShadowRoot ? node.host : ((node as Element).assignedSlot ?? node.parentNode);
  }
}

/** The trees that an element is in: its own, then those around it. */
export function* rootsOf(element: Element): Generator<Document | ShadowRoot> {
  let root = element.getRootNode();
  for (; root instanceof ShadowRoot; root = root.host.getRootNode()) yield root;
  yield element.ownerDocument;
}

/** The locale of the nearest valid `lang`; `undefined`, which `Intl` reads as the browser's, when there is none. */
export function localeOf(element: Element): string | undefined {
  for (const ancestor of selfAndAncestors(element)) {
    const lang = ancestor.getAttribute('lang');
    try {
      if (lang) return Intl.getCanonicalLocales(lang.replace('_', '-'))[0];
    } catch {
      // A malformed tag is no reason to show nothing.
    }
  }
  return undefined;
}
