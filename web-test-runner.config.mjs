// Run through `npm test`, which lets Node load the TypeScript that is imported here.
import { appendFileSync } from 'node:fs';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher, defaultReporter } from '@web/test-runner';
import { builtPlugin } from './test/support/browser/built-plugin.js';
import { chromeOptions } from './test/support/browser/chrome.js';
import { databasePlugin } from './test/support/browser/database-plugin.js';
import { firefoxOptions } from './test/support/browser/firefox.js';
import { lagModules } from './test/support/browser/lag.js';
import { pagePlugin } from './test/support/browser/page-plugin.js';
import { chosenEngines, whyMissing } from './test/support/databases/homes.js';
import { freePort } from './test/support/free-port.js';

const browser = process.env.ROWBIND_BROWSER || 'chromium';
const launchOptions = { chromium: chromeOptions, firefox: firefoxOptions }[browser]?.();
if (!launchOptions) throw new Error(`ROWBIND_BROWSER is "${browser}", but must be chromium or firefox.`);
const launcher = chromeLauncher({
  launchOptions,
  async createPage({ context }) {
    const page = await context.newPage();
    // Puppeteer's 30 seconds are too few for the first page on a busy machine.
    page.setDefaultTimeout(120_000);
    return page;
  },
});
if (browser === 'firefox') launcher.name = 'Firefox';

const engines = new URLSearchParams(
  chosenEngines().map((name) => [name, whyMissing(name) ? 'missing' : 'ready']),
);

const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);
// The runner lists a test that `--grep` leaves out too, with no outcome, and fails its file for it.
const grep = process.env.ROWBIND_GREP;
const hasOutcome = (test) => !grep || test.passed || test.skipped || test.error;

/** Adds one word for each test to the file from which `npm test` makes its totals. */
const tallyReporter = {
  onTestRunFinished({ sessions }) {
    for (const { testResults, passed, errors } of sessions) {
      const words = testsOf(testResults)
        .filter(hasOutcome)
        .map((test) => (test.skipped ? 'skipped' : test.passed ? 'passed' : 'failed'));
      if ((grep ? errors.length : !passed) && !words.includes('failed')) words.push('failed');
      if (process.env.ROWBIND_TALLY) appendFileSync(process.env.ROWBIND_TALLY, `${words.join('\n')}\n`);
    }
  },
};

export default {
  files: 'test/elements/**/*.test.ts',
  hostname: '127.0.0.1',
  port: await freePort(),
  nodeResolve: true,
  // Real key presses go to the one page that has focus.
  concurrency: 1,
  browsers: [launcher],
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 120_000, fgrep: grep } },
  middleware: lagModules(),
  // The runner itself adds the plugins for keys, mouse and viewport.
  plugins: [
    builtPlugin(),
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
    databasePlugin(),
    pagePlugin(browser),
  ],
  reporters: [defaultReporter({ reportTestProgress: process.stdout.isTTY === true }), tallyReporter],
  filterBrowserLogs: ({ args }) => !String(args[0]).startsWith('Lit is in dev mode'),
  testRunnerHtml: (framework) => `<!doctype html>
    <html lang="en-US">
      <head>
        <meta name="engines" content="${engines}" />
        <style>:root { color-scheme: light dark; font-family: system-ui, sans-serif; }</style>
      </head>
      <body><script type="module" src="${framework}"></script></body>
    </html>`,
};
