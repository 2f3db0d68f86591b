import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { CHECKOUT } from '../package/tarball.js';
import { checkCss, checkHtml } from './check-markup.js';
import { checkText } from './check-protocol.js';
import { isScript, scriptErrors } from './check-scripts.js';
import { checkShell } from './check-shell.js';
import type { Example, Page } from './manual.js';

/** Only the demos are built and driven by tests, so only they can vouch for an excerpt. */
function checkExcerpt(code: string, path: string): void {
  const squeezed = (text) => text.replace(/\s+/g, '').replace(/[,;]$/, '');
  assert.match(path, /^demo\//);
  const original = readFileSync(join(CHECKOUT, path), 'utf8');
  assert.ok(squeezed(original).includes(squeezed(code)), `This is not an excerpt of ${path}.`);
}

/** Runs it on SQLite, after the SQL that comes before it in its page. */
function checkSql(example: Example, { examples }: Page): void {
  const database = new Database(':memory:');
  for (const { language, code } of examples.slice(0, examples.indexOf(example) + 1)) {
    if (language === 'sql') database.exec(code);
  }
  database.close();
}

const CHECKS = { html: checkHtml, css: checkCss, json: JSON.parse, sh: checkShell, text: checkText };

/** Makes the function that throws when an example of these pages is wrong, or is of a kind that nothing checks. */
export function exampleChecker(pages: readonly Page[]): (example: Example, page: Page) => void {
  let errors: Map<Example, string[]> | undefined;
  return (example, page) => {
    const { language, detail, code } = example;
    if (detail?.startsWith('from=')) checkExcerpt(code, detail.slice('from='.length));
    else if (isScript(example)) {
      const found = (errors ??= scriptErrors(pages)).get(example)!;
      assert.ok(!found.length, found.join('\n'));
    }
    // Only PostgreSQL takes these. test/recipes/existing-app.test.ts and test/server/audit/stored-format.test.ts run them.
    else if (language === 'sql' && detail === 'postgres')
      assert.match(page.path, /^docs\/(existing-app|audit).md$/);
    else if (language === 'sql') checkSql(example, page);
    // test/clusters/behind-nginx.test.ts runs this one, since it needs nginx.
    else if (language === 'nginx') assert.equal(page.path, 'docs/deployment.md');
    else if (Object.hasOwn(CHECKS, language)) CHECKS[language](code);
    else assert.fail(`No check covers a block of "${language}". See test/docs/check-example.ts.`);
  };
}
