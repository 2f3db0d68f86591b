import { join } from 'node:path';
import { after, afterEach, before } from 'node:test';
import assert from 'node:assert/strict';
import { launchBrowser, openPage, settled, type PageOptions } from '../support/browser/page.js';
import { openSession } from '../support/databases/session.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { startDemo } from '../support/serving.js';

/** Runs the demo and a browser for the suite that calls this. `file` is the database that `query` reads. */
export function runningDemo(file: string) {
  const folder = scratchFolder('demo').path;
  const session = openSession('sqlite', join(folder, file));
  let demo, browser, page;

  before(async () => {
    demo = await startDemo(folder);
    browser = await launchBrowser();
  });
  afterEach(async () => {
    const uncaught = page?.problems.filter((problem) => !problem.startsWith('Failed to load resource')) ?? [];
    await page?.close();
    page = undefined;
    assert.deepEqual(uncaught, []);
  });
  after(() => Promise.all([browser?.close(), demo?.stop(), session.close()]));

  return {
    query: session.query,
    async visit(path: string, { waits = true, ...options }: PageOptions & { waits?: boolean } = {}) {
      page = await openPage(browser, demo.url + path, { width: 1440, height: 1000, ...options });
      if (waits) await settled(page);
      return page;
    },
  };
}
