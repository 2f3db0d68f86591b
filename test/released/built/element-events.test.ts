import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchBrowser, openPage } from '../../support/browser/page.js';
import { userOf } from '../support/browser.js';
import { checkEvents } from '../support/check-events.js';
import { releasesWith } from '../support/recordings.js';
import { openSite, servePage } from '../support/site.js';

// The page's globals, for the functions that run in it.
declare const trace, show;

const PAGE = `<body><script type="module">
  import '/rowbind.js';
  import { Trace } from '/trace.js';

  const send = fetch;
  window.fetch = (url, init) => (trace.request(init.body), send(url, init));
  window.show = (markup, recordOpening) => {
    window.trace = new Trace();
    document.body.innerHTML = markup;
    for (const source of document.querySelectorAll('data-source')) trace.watch(source.id, source);
    return recordOpening ? (trace.begin('opening'), trace.end()) : trace.given('', () => {});
  };
</script>`;

for (const release of releasesWith('element-scripts.js')) {
  const { SCHEMA, OPTIONS, SCRIPTS } = await release.import('element-scripts.js');
  const recording = release.recording('element-events.txt');

  describe(`the elements behave as in ${release.name}`, () => {
    // One page serves all scripts, which saves loading the elements for each.
    let site, server, browser, page;
    before(async () => {
      server = await servePage(PAGE, (request) => site.handle(request));
      browser = await launchBrowser();
      page = await openPage(browser, server.url);
    });
    after(async () => {
      await browser?.close();
      server?.close();
    });

    for (const [title, script] of Object.entries<(tools: object) => Promise<void>>(SCRIPTS)) {
      it(title, { timeout: 120_000 }, async (t) => {
        site = await openSite(t, 'sqlite', SCHEMA, OPTIONS);
        const user = userOf(page);
        const lines = (): Promise<string[]> => page.evaluate(() => trace.lines);
        let stepStart = 0;

        try {
          await script({
            ...user,
            /** Runs a function in the page, where `trace` and each element's id are globals. */
            inPage: (work, ...args) => page.evaluate(work, ...args),
            /** Shows markup. Its opening is left out of the recording, unless `recordOpening`. */
            show: (markup, recordOpening = false) =>
              page.evaluate((...args) => show(...args), markup, recordOpening),
            /** One step of the user's, aimed at the source with this id. */
            async step(label, id, action) {
              stepStart = await page.evaluate(
                (text, source) => (trace.begin(text, document.getElementById(source)), trace.lines.length),
                label,
                id,
              );
              await action();
              await page.evaluate(() => trace.end());
            },
            /** Waits until a line of this step has the text. */
            heard: (text) =>
              user.eventually(
                async () => (await lines()).slice(stepStart).some((line) => line.includes(text)),
                true,
              ),
            otherUser: (sql) => site.db.exec(sql),
            async stored(table) {
              const rows = await site.db.query(`select * from ${table} order by 1`);
              const line = `stored ${table}: ${rows.map((row) => `(${Object.values(row).map(String)})`).join(' ')}`;
              await page.evaluate((each) => trace.lines.push(each), line);
            },
          });
          await checkEvents(recording, title, await lines());
          assert.deepEqual(
            page.problems.splice(0).filter((each) => !each.startsWith('Failed to load resource')),
            [],
          );
        } finally {
          await page.evaluate(() => document.body.replaceChildren());
        }
      });
    }
  });
}
