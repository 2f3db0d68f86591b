import type { DataCursor } from '../../binding/data-cursor.js';
import { DataError } from '../../protocol/data-error.js';
import { nearMatch } from '../../protocol/unknown-name.js';
import { rootsOf, selfAndAncestors } from './ancestors.js';

/** An id, or a `<data-source>` itself. */
export type SourceReference = string | Element;

/** A `<data-source>` as others see it. It has no cursor until it is upgraded. */
export interface SourceElement extends HTMLElement {
  readonly cursor?: DataCursor;
}

/** The source that `reference` names, or the error that says why there is none. */
export function namedSource(element: Element, reference: SourceReference): SourceElement | DataError {
  if (typeof reference === 'object') {
    return reference.localName === 'data-source'
      ? (reference as SourceElement)
      : new DataError('A source must be a <data-source> or its id.');
  }
  const name = String(reference);
  const sources = [...rootsOf(element)].flatMap((root) => [
    ...root.querySelectorAll<SourceElement>('data-source'),
  ]);
  const found = sources.find((source) => source.id === name);
  if (found) return found;
  const near = nearMatch(name, sources.map((source) => source.id).filter(Boolean));
  return near
    ? new DataError('There is no <data-source> with the id "{name}". Did you mean "{near}"?', {
        code: 'not-found',
        args: { name, near },
      })
    : new DataError('There is no <data-source> with the id "{name}".', { code: 'not-found', args: { name } });
}

/** An element's source: the one that it names, else that of the nearest `<data-source>`, `<data-browser>` or `<data-list>`. */
export function findSource(element: Element): SourceElement | DataError | undefined {
  for (const node of selfAndAncestors(element)) {
    if (node.localName === 'data-source') return node as SourceElement;
    // Some frameworks put a template's content into the document. Only its copies are to show records.
    if (node.localName === 'template') return undefined;
    if (node !== element && !/^data-(browser|list)$/.test(node.localName)) continue;
    // Until a browser is upgraded, only its attribute speaks for it.
    const reference =
      'source' in node ? (node.source as SourceReference | undefined) : node.getAttribute('source');
    if (reference) return namedSource(node, reference);
  }
  return undefined;
}
