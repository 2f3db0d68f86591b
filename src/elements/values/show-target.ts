import type { Field } from '../../protocol/field.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { setAttribute } from '../shared/set-attribute.js';
import { isLinkFormat, linkOf } from './links.js';
import { fileKind, pictureAddress } from './pictures.js';

const shown = new WeakMap<Element, Value | undefined>();

/** Gives an author's `<a data-field>` its address, and an `<img data-field>` its picture. Other elements stay as they are. */
export function showTarget(element: Element, field: Field, value: Value | undefined): void {
  if (element.localName === 'a' && isLinkFormat(field))
    return setAttribute(element, 'href', linkOf(field, value));
  if (!(element instanceof HTMLImageElement) || (shown.has(element) && sameValue(shown.get(element), value)))
    return;
  shown.set(element, value);
  if (!(value instanceof Uint8Array)) {
    if (!element.hasAttribute('loading')) element.loading = 'lazy';
    return setAttribute(element, 'src', pictureAddress(value));
  }
  const url = fileKind(value).image && URL.createObjectURL(new Blob([value as BlobPart]));
  setAttribute(element, 'src', url);
  // The element keeps the picture that it has decoded.
  if (url)
    void element
      .decode()
      .catch(() => undefined)
      .then(() => URL.revokeObjectURL(url));
}
