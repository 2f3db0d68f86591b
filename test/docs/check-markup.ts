// HTML and CSS examples, against the manifest.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { elementsIn } from './html-elements.js';

const { modules } = JSON.parse(
  readFileSync(new URL('../../dist/custom-elements.json', import.meta.url), 'utf8'),
);
const DECLARATIONS = modules.flatMap(({ declarations }) => declarations);
const GLOBAL_ATTRIBUTE = /^(id|class|style|lang|dir|hidden|slot|title|role|tabindex|part|aria-.+|data-.+)$/;

export const declarationOf = (tag: string) => DECLARATIONS.find(({ tagName }) => tagName === tag);
const lists = (entries, name) => entries.some((entry) => entry.name === name);

export function checkCss(css: string): void {
  assert.deepEqual(
    transformSync(css, { loader: 'css', logLevel: 'silent' }).warnings.map(({ text }) => text),
    [],
  );
  const properties = DECLARATIONS.flatMap(({ cssProperties }) => cssProperties);
  for (const [name] of css.matchAll(/--rowbind-[\w-]+/g)) {
    assert.ok(lists(properties, name), `There is no property ${name}.`);
  }
  for (const [, tag, names] of css.matchAll(/(data-[a-z]+)?[^\s,(]*?::part\(([^)]+)\)/g)) {
    const parts = (tag ? [declarationOf(tag)] : DECLARATIONS).flatMap((element) => element?.cssParts ?? []);
    for (const name of names.split(' '))
      assert.ok(lists(parts, name) || name.startsWith('rule-'), `${tag ?? 'Rowbind'} has no part ${name}.`);
  }
}

export function checkHtml(html: string): void {
  const elements = elementsIn(html, (fault) => assert.fail(`The HTML is malformed: ${fault}.`));
  const sources = elements.filter(({ tag }) => tag === 'data-source').map(({ attributes }) => attributes.id);
  for (const { tag, attributes, node } of elements) {
    if (tag === 'style') checkCss(node.childNodes[0].value);
    if (attributes.style) checkCss(`a { ${attributes.style} }`);
    if (!tag.startsWith('data-')) continue;
    const declaration = declarationOf(tag);
    assert.ok(declaration, `There is no element <${tag}>.`);
    assert.ok(node.sourceCodeLocation.endTag, `<${tag}> is not closed.`);
    for (const [name, value] of Object.entries(attributes)) {
      const known = GLOBAL_ATTRIBUTE.test(name) || lists(declaration.attributes, name);
      assert.ok(known, `<${tag}> has no attribute ${name}.`);
      if (name === 'params') JSON.parse(value);
      // A fragment with no source of its own may refer to one that it does not show.
      if (sources.length && name === 'source')
        assert.ok(sources.includes(value), `There is no source #${value}.`);
    }
  }
}
