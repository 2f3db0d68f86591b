// Run through `npm test`, which lets Node load the TypeScript that is imported here.
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { relative } from 'node:path';
import { defaultReporter } from '@web/test-runner';
import { browserPool } from './test/support/browser/browser-pool.js';
import { serveBundle } from './test/support/browser/bundle.js';
import { quickChromeOptions } from './test/support/browser/chrome.js';
import { databasePlugin } from './test/support/browser/database-plugin.js';
import { firefoxOptions } from './test/support/browser/firefox.js';
import { pagePlugin } from './test/support/browser/page-plugin.js';
import { chosenEngines, whyMissing } from './test/support/databases/homes.js';
import { freePort } from './test/support/free-port.js';
import { IS_FULL_RUN } from './test/support/full-run.js';

const browser = process.env.ROWBIND_BROWSER || 'chromium';
const launchOptions = { chromium: quickChromeOptions, firefox: firefoxOptions }[browser]?.();
if (!launchOptions) throw new Error(`ROWBIND_BROWSER is "${browser}", but must be chromium or firefox.`);

const files = process.argv.slice(2);

const engines = new URLSearchParams(
  chosenEngines().map((name) => [name, whyMissing(name) ? 'missing' : 'ready']),
);

const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);
// The runner lists a test that `--grep` leaves out too, with no outcome, and fails its file for it.
const grep = process.env.ROWBIND_GREP;
const hasOutcome = (test) => !grep || test.passed || test.skipped || test.error;

const secondsByFile = new Map();

/** Writes each file's outcomes and time to the file from which `npm test` makes its totals. */
const resultReporter = {
  start({ sessions }) {
    // The first files have started already.
    const [first, started] = [performance.now(), new Map()];
    sessions.on('session-status-updated', ({ status, testFile }) => {
      if (status === 'INITIALIZING') started.set(testFile, performance.now());
      secondsByFile.set(testFile, (performance.now() - (started.get(testFile) ?? first)) / 1000);
    });
  },
  onTestRunFinished({ sessions }) {
    const results = sessions.map(({ testFile, testResults, passed, errors }) => {
      const outcomes = testsOf(testResults)
        .filter(hasOutcome)
        .map((test) => (test.skipped ? 'skipped' : test.passed ? 'passed' : 'failed'));
      if ((grep ? errors.length : !passed) && !outcomes.includes('failed')) outcomes.push('failed');
      return { file: relative('.', testFile), seconds: secondsByFile.get(testFile), outcomes };
    });
    writeFileSync(process.env.ROWBIND_RESULTS, JSON.stringify(results));
  },
};

export default {
  hostname: '127.0.0.1',
  port: await freePort(),
  concurrency: availableParallelism(),
  browsers: [browserPool(browser === 'firefox' ? 'Firefox' : 'Chromium', launchOptions)],
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 120_000, fgrep: grep } },
  middleware: [await serveBundle(files)],
  // The runner itself adds the plugins for keys, mouse and viewport.
  plugins: [databasePlugin(), pagePlugin(browser)],
  reporters: [defaultReporter({ reportTestProgress: false }), resultReporter],
  filterBrowserLogs: ({ args }) => !String(args[0]).startsWith('Lit is in dev mode'),
  testRunnerHtml: (framework) => `<!doctype html>
    <html lang="en-US">
      <head>
        <meta name="engines" content="${engines}" />
        <meta name="full-run" content="${IS_FULL_RUN}" />
        <style>:root { color-scheme: light dark; font-family: system-ui, sans-serif; }</style>
      </head>
      <body><script type="module" src="${framework}"></script></body>
    </html>`,
};
