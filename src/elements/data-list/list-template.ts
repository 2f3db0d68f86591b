import { ReactiveElement } from 'lit';
import { linksName } from '../../protocol/field.js';
import type { DataField } from '../data-field/data-field.js';

/** What a list repeats. Vue and React put it among the template's children, where a parser would put it into its `content`. */
export function templateOf(list: Element): (ParentNode & Node) | undefined {
  const template = list.querySelector<HTMLTemplateElement>(':scope > template');
  return template ? (template.content.hasChildNodes() ? template.content : template) : undefined;
}

/** A copy of a template's nodes. Frameworks set the properties of a custom element, which cloning would lose. */
export function copyOf(template: ParentNode & Node): DocumentFragment {
  const copy = new DocumentFragment();
  copy.append(...[...template.childNodes].map((node) => document.importNode(node, true)));
  const copies = copy.querySelectorAll('*');
  template.querySelectorAll('*').forEach((original, at) => {
    if (!(original instanceof ReactiveElement)) return;
    for (const name of (original.constructor as typeof ReactiveElement).elementProperties.keys())
      if (name !== 'value') Reflect.set(copies[at]!, name, Reflect.get(original, name));
  });
  return copy;
}

/** The name of the field that a `<data-field>`, or an element with a `data-field` attribute, shows. */
export function fieldNameOf(element: HTMLElement): string {
  if (element.localName !== 'data-field') return element.dataset.field!;
  const { field = element.getAttribute('field') ?? '', through = element.getAttribute('through') } =
    element as Partial<DataField>;
  return through ? linksName(through, field) : field;
}

export const FIELDS = 'data-field:not([source]), [data-field]';
