// Finds the texts that people can meet, by reading the source.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const SOURCE = fileURLToPath(new URL('../../src/', import.meta.url));

/** The functions and classes that take a template, with its place among their arguments. */
const TAKERS = { say: 1, phrase: 0, fieldError: 1, DataError: 0, NoAnswer: 0 };

/** What is said in these goes to a developer's terminal or console, never to a page. */
const FOR_DEVELOPERS = /^(Error|TypeError|RangeError|ConfigurationError|configurationError|warn|error)$/;
const NOT_IN_A_PAGE =
  /^(elements\/translations\/|cli\/(?!page\/)|server\/(node\/connect|endpoint-options|option-checks|source-options)\.)/;

const calleeOf = (node) =>
  (ts.isCallExpression(node) || ts.isNewExpression(node)) && node.expression.getText().split('.').at(-1);

/** The literals that an expression can yield, or `undefined` for one that is put together from parts. */
function choicesOf(node) {
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(choicesOf);
  if (ts.isParenthesizedExpression(node)) return choicesOf(node.expression);
  const joined = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
  return joined || ts.isTemplateExpression(node) ? [undefined] : [];
}

/** A sentence counts wherever it stands, so that one which reaches `say` through a variable is not missed. */
const isSentence = (text) => /^["<]?[A-Za-z{].* .*([\w}")][.?…]|: \{\w+\})$/s.test(text);

/** Each text with the file that first has it, and the places where a template is not a constant. */
export function builtInTexts() {
  const texts = new Map();
  const joined = [];
  const files = readdirSync(SOURCE, { recursive: true }).map((name) => String(name).replaceAll('\\', '/'));
  for (const file of files.filter((name) => name.endsWith('.ts') && !NOT_IN_A_PAGE.test(name)).sort()) {
    const add = (text) => {
      if (text === undefined) joined.push(file);
      else if (text && !texts.has(text)) texts.set(text, file);
    };
    const visit = (node) => {
      const callee = calleeOf(node);
      if (callee && FOR_DEVELOPERS.test(callee)) return;
      const template = callee && Object.hasOwn(TAKERS, callee) && node.arguments?.[TAKERS[callee]];
      if (template) choicesOf(template).forEach(add);
      if (ts.isStringLiteralLike(node) && isSentence(node.text)) add(node.text);
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(file, readFileSync(SOURCE + file, 'utf8'), ts.ScriptTarget.Latest, true));
  }
  return { texts, joined };
}
