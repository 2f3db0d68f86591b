import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import ts from 'typescript';
import { minifyTemplates } from '../../scripts/shrink/minify-templates.mjs';
import { renameProperties, shortNames } from '../../scripts/shrink/shorten-names.mjs';
import { scratchFolder } from '../support/scratch-folder.js';

const compilerOptions = { target: ts.ScriptTarget.ES2022, strict: true, types: [] };
const transformed = (code: string, transformer: ts.TransformerFactory<ts.SourceFile>): string =>
  ts.transpileModule(code, { compilerOptions, transformers: { before: [transformer] } }).outputText;

describe('minifying templates', () => {
  const minify = (code: string): string =>
    transformed(code, minifyTemplates)
      .replace(/^"use strict";|;\n$/g, '')
      .replace(/(css|html|sql) `/g, '$1`')
      .trim();

  it('keeps what CSS means', () => {
    assert.equal(
      minify('css`\n a :hover {\n  width: calc(${w}px + 0.5em); /* why */\n color: #ffffff }\n`'),
      'css`a :hover{width:calc(${w}px + .5em);color:#fff}`',
    );
    assert.equal(
      minify('css`a { --x: 1, 2; --empty: ; content: "a, b" }`'),
      'css`a{--x:1,2;--empty: ;content:"a, b"}`',
    );
    assert.equal(minify('css`a { content: "\\\\2191 \\\\\\\\" }`'), 'css`a{content:"↑\\\\\\\\"}`');
    assert.equal(minify('css`\n ${rules}\n a {\n top: 0 }`').includes('${rules} a'), true);
  });

  it('keeps the white space that HTML shows', () => {
    assert.equal(
      minify('html`<b\n  id=${a}\n>x</b>\n  <i>${html`y\n z`}</i>`'),
      'html`<b id=${a}>x</b> <i>${html`y z`}</i>`',
    );
    for (const code of ['html`<pre>a\n b</pre>`', 'sql`a\n b`']) assert.equal(minify(code), code);
  });
});

/** In each, the name that the case is called by has to stay. */
const KEPT = {
  exported: 'export class A { exported = 1 }',
  returned: 'class Hidden { returned = 1 } export const make = () => new Hidden();',
  handedToCallback:
    'export function each(call: (item: { handedToCallback: 1 }) => void) { call({ handedToCallback: 1 }) }',
  serialised: 'const message = { outer: [{ serialised: 1 }] }; JSON.stringify(message);',
  parsed: 'const answer: { parsed?: 1 } = JSON.parse("{}"); answer.parsed;',
  listed: 'const table = { listed: 1 }; Object.keys(table);',
  looped: 'for (const key in { looped: 1 }) key;',
  indexed: 'const moves = { indexed: 1 }; moves[location.hash as never];',
  built: 'const sides = { built: 1 }; const start = "bui"; sides[`${start}lt`];',
  quoted: 'const shape = { quoted: 1 }; "quoted" in shape;',
  inRecord: 'const args = { inRecord: 1 }; const take = (all: Record<string, number>) => all; take(args);',
  throughGeneric:
    'const names = <T extends object>(of: T) => Object.keys(of); const outer = <T extends object>(of: T) => names(of); outer({ throughGeneric: 1 });',
  bubbles: 'const options = { bubbles: true }; new Event("x", options);',
  newerOption: 'const newer = { composed: true, newerOption: 1 }; new Event("x", newer);',
  assigned: 'Object.assign(document.body, { assigned: 1 });',
  asserted: '(document.body as HTMLElement & { asserted?(): void }).asserted?.();',
  optional: 'const view: { id: string; optional?: 1 } = document.body; view.optional;',
  clientX: 'addEventListener("click", ({ clientX }: { clientX: number }) => clientX);',
  formResetCallback: 'class Field extends HTMLElement { formResetCallback() {} }',
  dispatchEvent: 'class Bus extends EventTarget { dispatchEvent() { return true } }',
  then: 'class Later { then(done: () => void) { done() } }',
  lazyExport: 'export const lazyExport = 1; import("./kept.js").then(({ lazyExport }) => lazyExport);',
};

const INTERNAL = `
class Counter {
  static starting = 2;
  amount = Counter.starting;
  get doubled() { return this.amount * 2; }
  increase({ step, times = 3 }: { step: number; times?: number }) { this.amount += step * times; return { step }; }
}
export function run(): number[] {
  const counter: Counter | undefined = new Counter();
  let step = 5;
  ({ step } = counter?.increase({ step: step + 1 }));
  const { amount, doubled: twice } = counter;
  return [step, amount, twice];
}`;

describe('shortening the names of properties', () => {
  const folder = join(scratchFolder('names').path, 'src');
  mkdirSync(folder);
  const sources = { 'kept.ts': Object.values(KEPT).join('\n'), 'internal.ts': INTERNAL };
  const paths = Object.entries(sources).map(
    ([name, code]) => (writeFileSync(join(folder, name), code), join(folder, name)),
  );
  const program = ts.createProgram(paths, compilerOptions);
  const files = paths.map((path) => program.getSourceFile(path)!);
  const names = shortNames(program, files, files);

  it('leaves each name that other code could see, or that is spelled at run time', () => {
    assert.deepEqual(
      files.flatMap((file) => program.getSemanticDiagnostics(file)).map(({ messageText }) => messageText),
      [],
    );
    assert.deepEqual(
      Object.keys(KEPT).filter((name) => names.has(name)),
      [],
    );
  });

  it('shortens the rest, in every place, and the code does what it did', async () => {
    const internal = ['starting', 'amount', 'doubled', 'increase', 'step', 'times'];
    assert.deepEqual(
      internal.filter((name) => names.get(name)?.length !== 1),
      [],
    );
    const code = transformed(INTERNAL, renameProperties(names));
    assert.doesNotMatch(code, /starting|doubled|increase|\.amount/);
    const { run } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    assert.deepEqual(run(), [6, 20, 40]);
  });
});
