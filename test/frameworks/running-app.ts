import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { after, afterEach, before } from 'node:test';
import { launchBrowser, openPage, settled } from '../support/browser/page.js';
import { eventually, Grid } from '../support/browser/user.js';
import { openSession } from '../support/databases/session.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { startFrameworks } from '../support/serving.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** The screen that every app shows, as a user sees and works it. */
function screenOf(page) {
  const control = async (label) =>
    (await page.waitForSelector(`::-p-aria([name="${label}"][role="textbox"])`))!;
  const text = (selector) => page.$eval(selector, (element) => element.textContent.trim());
  /** Waits until the framework has rendered and the sources are at rest. */
  async function atRest() {
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    await settled(page);
  }
  return {
    page,
    control,
    customers: new Grid(page, '.customers data-table'),
    orders: new Grid(page, '.details data-table'),
    shows: (selector, expected) => eventually(() => text(selector), expected),
    holds: (label, expected) =>
      eventually(async () => (await control(label)).evaluate(({ value }) => value), expected),
    headers: (within) =>
      page.$$eval(`${within} data-table >>> [role=columnheader]`, (all) =>
        all.map((header) => header.textContent).filter(Boolean),
      ),
    click: (role, name) => page.locator(`::-p-aria([name="${name}"][role="${role}"])`).click(),
    /** Replaces the text of a field, and leaves it by Tab. */
    async retype(label, typed) {
      // The answer to a save would rewrite the text, and a new field move it, after it has been selected.
      await atRest();
      await (await control(label)).click({ count: 3 });
      await page.keyboard.press('Backspace');
      await page.keyboard.type(typed);
      await page.keyboard.press('Tab');
    },
    /** The state of the customers' source. */
    async source(property) {
      await atRest();
      return page.$eval('#customers', (source, name) => source[name], property);
    },
    async violations() {
      await settled(page);
      await page.evaluate(AXE);
      return page.evaluate(
        'axe.run().then(({ violations }) => violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`))',
      );
    },
  };
}

/** Serves the built apps, and runs a browser, for the file that calls this. Any console error or warning fails. */
export function runningApps() {
  const folder = scratchFolder('frameworks').path;
  const session = openSession('sqlite', join(folder, 'orders.db'));
  let server, browser, page;

  before(async () => {
    server = await startFrameworks(folder);
    browser = await launchBrowser();
  });
  after(() => Promise.all([browser?.close(), server?.stop(), session.close()]));

  return {
    query: session.query,
    url: (path: string): string => server.url + path,
    /** Call it inside the suite: a hook at the top of the file would not run after each of a suite's tests. */
    closePages() {
      afterEach(async () => {
        const problems = page?.problems ?? [];
        await page?.close();
        page = undefined;
        assert.deepEqual(problems, []);
      });
    },
    async visit(path: string, { dark = false } = {}) {
      page = await openPage(browser, 'about:blank', { width: 1440, height: 900, dark });
      const { problems } = page;
      const requests: { op: string; source?: string }[] = [];
      page.on('console', (message) => {
        // Lit's development build announces itself, and gives hints on speed.
        if (message.type() === 'warn' && !message.text().includes('lit.dev/msg/'))
          problems.push(message.text());
      });
      page.on('request', (request) => request.postData() && requests.push(JSON.parse(request.postData())));
      await page.goto(server.url + path, { waitUntil: 'networkidle0' });
      await page.waitForSelector('data-source');
      await settled(page);
      return { ...screenOf(page), requests };
    },
  };
}
