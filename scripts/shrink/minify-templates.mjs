import { transformSync } from 'esbuild';
import ts from 'typescript';

/** Stands for a `${}` while the text around it is minified. It is a valid CSS name, value and selector. */
const gap = (i) => `--gap-${i}-here`;
const GAP = /--gap-(\d+)-here/g;

// White space between inline elements shows, so one space stays wherever there was any.
const collapse = (text) => text.replace(/[ \t]*\n\s*/g, ' ');

/** esbuild leaves the spaces in a custom property's value, which only a script could tell from their absence. */
const tighten = (css) =>
  css.replace(
    /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(,|[{;]--[\w-]+:) +(?![;}])/g,
    (text, kept) => kept ?? text,
  );

function minifyCss(parts) {
  const whole = parts.reduce((text, part, i) => text + gap(i - 1) + part);
  const { code, warnings } = transformSync(whole, { loader: 'css', minify: true, charset: 'utf8' });
  const gaps = [...code.matchAll(GAP)].map(([, i]) => Number(i));
  // A gap where a whole rule belongs is not CSS that a minifier can be trusted with.
  if (warnings.length || gaps.length !== parts.length - 1 || gaps.some((found, i) => found !== i))
    return parts.map((part) => collapse(part.replace(/\/\*[^]*?\*\//g, '')));
  return tighten(code.trimEnd())
    .split(GAP)
    .filter((_, i) => i % 2 === 0);
}

function minifyHtml(parts) {
  if (/<(pre|textarea)/.test(parts.join(''))) return parts;
  return parts.map((part) => collapse(part.replace(/\n\s*>/g, '>')));
}

const MINIFIERS = new Map([
  ['css', minifyCss],
  ['html', minifyHtml],
  ['svg', minifyHtml],
]);

const rawOf = (text) => text.replace(/[\\`]|\$(?={)/g, '\\$&');

/** A TypeScript transformer that minifies lit's `css`, `html` and `svg` templates, which minifiers leave alone. */
export const minifyTemplates = (context) => {
  const { factory } = context;
  return function visit(original) {
    const node = ts.visitEachChild(original, visit, context);
    const minify = ts.isTaggedTemplateExpression(node) && MINIFIERS.get(node.tag.text);
    if (!minify) return node;
    const { head = node.template, templateSpans: spans = [] } = node.template;
    const literals = [head, ...spans.map(({ literal }) => literal)];
    const [first, ...rest] = minify(literals.map(({ text }) => text)).map((text, i) =>
      factory.createTemplateLiteralLikeNode(literals[i].kind, text, rawOf(text)),
    );
    const template = spans.length
      ? factory.createTemplateExpression(
          first,
          spans.map(({ expression }, i) => factory.createTemplateSpan(expression, rest[i])),
        )
      : first;
    return factory.updateTaggedTemplateExpression(node, node.tag, undefined, template);
  };
};
