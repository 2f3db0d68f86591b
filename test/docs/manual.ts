import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import GithubSlugger from 'github-slugger';
import { marked } from 'marked';
import { CHECKOUT } from '../package/tarball.js';
import { elementsIn } from './html-elements.js';

/** A fenced block. Its fence may say more after the language: an engine, or `from=FILE` for an excerpt. */
export interface Example {
  readonly page: string;
  readonly line: number;
  readonly language: string;
  readonly detail: string | undefined;
  readonly code: string;
  /** The file that a first line such as `// app/route.ts` says it is. */
  readonly file: string | undefined;
  /** The paragraph right before it, if there is one. */
  readonly lead: string;
}

export interface Page {
  readonly path: string;
  readonly examples: readonly Example[];
  readonly links: readonly string[];
  readonly anchors: readonly string[];
}

const textOf = (node) => node.value ?? node.childNodes?.map(textOf).join('') ?? '';

export function parsePage(path: string, markdown: string): Page {
  const examples: Example[] = [];
  let lead = '';
  let offset = 0;
  marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type === 'paragraph') lead = token.text;
    if (token.type !== 'code') return;
    offset = markdown.indexOf(token.raw.split('\n')[0], offset);
    const line = markdown.slice(0, offset).split('\n').length;
    offset += token.raw.length;
    const [language, detail] = (token.lang ?? '').split(/\s+/);
    const file = /^\/\/ ([\w./-]+\.m?[jt]s)\n/.exec(token.text)?.[1];
    examples.push({ page: path, line, language, detail, code: token.text, file, lead });
    lead = '';
  });

  const elements = elementsIn(marked.parse(markdown));
  const slugger = new GithubSlugger();
  return {
    path,
    examples,
    links: elements.flatMap(({ attributes }) => attributes.href ?? attributes.src ?? []),
    anchors: elements.flatMap(({ tag, node, attributes }) =>
      /^h\d$/.test(tag) ? slugger.slug(textOf(node)) : (attributes.id ?? []),
    ),
  };
}

export const readPage = (path: string): Page => parsePage(path, readFileSync(join(CHECKOUT, path), 'utf8'));

/** The README and every page of docs. */
export function readManual(): Page[] {
  const names = readdirSync(join(CHECKOUT, 'docs')).filter((name) => name.endsWith('.md'));
  return ['README.md', ...names.map((name) => `docs/${name}`)].map(readPage);
}
