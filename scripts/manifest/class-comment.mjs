import ts from 'typescript';

const oneLine = (text) => text.replace(/\s+/g, ' ').trim();

/** A symbol's doc comment, without its tags. */
export const descriptionOf = (checker, symbol) =>
  oneLine(ts.displayPartsToString(symbol.getDocumentationComment(checker)));

/** The tags of a class comment with one of these names, each written `name - Text` or `[name=default] - Text`.
 * A type before the name is passed over, as the checker knows better. */
export function tagsOf(symbol, ...names) {
  const tags = symbol.declarations.flatMap((declaration) => ts.getJSDocTags(declaration));
  return tags
    .filter(({ tagName }) => names.includes(tagName.text))
    .map((tag) => {
      const text = oneLine(ts.getTextOfJSDocComment(tag.comment) ?? '');
      const match = /^(?:{.*?} (?=[\w-]+ - ))?(?:\[([\w-]+)=(.*?)\] |([\w-]+) )?- (.+)$/.exec(text);
      if (!match) throw new Error(`${symbol.name}: write "@${tag.tagName.text} name - Text", not "${text}".`);
      const [, nameWithDefault, fallback, name, description] = match;
      return { name: nameWithDefault ?? name ?? '', description, default: fallback };
    });
}
