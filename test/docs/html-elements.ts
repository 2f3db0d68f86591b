import { parse, type DefaultTreeAdapterMap } from 'parse5';

export interface HtmlElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly node: DefaultTreeAdapterMap['element'];
}

/** Every element of a document or a fragment, in order. */
export function elementsIn(html: string, onFault?: (code: string) => void): HtmlElement[] {
  const below = (parent) =>
    (parent.content ?? parent).childNodes
      .filter((node) => node.tagName)
      .flatMap((node) => [
        {
          tag: node.tagName,
          attributes: Object.fromEntries(node.attrs.map((it) => [it.name, it.value])),
          node,
        },
        ...below(node),
      ]);
  const onParseError = ({ code }) => code === 'missing-doctype' || onFault?.(code);
  return below(parse(html, { sourceCodeLocationInfo: true, onParseError }));
}
