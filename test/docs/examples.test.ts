import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { exampleChecker } from './check-example.js';
import { parsePage, readManual } from './manual.js';

const WRONG: [fence: string, code: string, error: RegExp][] = [
  ['js', 'source.nxet();', /'nxet' does not exist/],
  ['js', "Sales: { tabel: 'Sales' },", /tabel/],
  ['js', "export default { source: 'all' };", /'source' does not exist/],
  ['ts', "import { conect } from 'rowbind/server';", /conect/],
  ['html', '<data-grid></data-grid>', /no element <data-grid>/],
  ['html', '<data-table sorce="a"></data-table>', /no attribute sorce/],
  ['html', '<data-table />', /malformed/],
  ['html', '<data-source id="a"></data-source><data-table source="b"></data-table>', /no source #b/],
  ['css', 'data-table::part(sell) { color: red }', /no part sell/],
  ['css', ':root { --rowbind-acent: red }', /no property --rowbind-acent/],
  ['json', '{ a: 1 }', /JSON/],
  ['sql', 'create tabel a (b)', /syntax error/],
  ['sh', 'npx rowbind serve a.db --prot 1', /no option --prot/],
  ['sh', 'cd a && npm run biuld', /no script "biuld"/],
  ['sh', 'make', /No check covers/],
  ['text', '> {"op":"cuont"}', /"op"/],
  ['vue from=demo/frameworks/vue/src/App.vue', '<data-grid />', /not an excerpt/],
  ['vue', '<data-table />', /No check covers/],
  ['', 'anything', /No check covers/],
];

const manual = readManual();
const wrong = parsePage(
  'docs/wrong.md',
  WRONG.map(([fence, code]) => `~~~${fence}\n${code}\n~~~\n\n`).join(''),
);
const check = exampleChecker([...manual, wrong]);

describe('the examples of the manual', () => {
  for (const page of manual.filter(({ examples }) => examples.length)) {
    it(`are right in ${page.path}`, () => {
      const faults = page.examples.flatMap((example) => {
        try {
          check(example, page);
          return [];
        } catch (error) {
          return `${page.path}:${example.line}: ${error.message}`;
        }
      });
      assert.deepEqual(faults, []);
    });
  }

  it('would fail with a mistake, or in a language that nothing checks', () => {
    WRONG.forEach(([, code, error], index) =>
      assert.throws(() => check(wrong.examples[index], wrong), error, code),
    );
  });
});
