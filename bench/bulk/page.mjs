// A page in Chromium with a table on the benchmark's endpoint.
import { readFileSync } from 'node:fs';
import { register } from 'node:module';
import puppeteer from 'puppeteer-core';
import { TABLE } from './table.mjs';

// The browser is found and started as it is for the tests, whose support is TypeScript.
register('../../test/support/loader/hooks.mjs', import.meta.url);
const { chromeOptions } = await import('../../test/support/browser/chrome.ts');

const HTML = `<!doctype html><html lang="en"><link rel="icon" href="data:,"><input type="file">
  <data-source from="${TABLE}" endpoint="/api"><data-table></data-table></data-source>`;

/** The endpoint serves no files, so the browser is handed the page as if it came from there. */
export async function openPage(port) {
  const browser = await puppeteer.launch({ ...chromeOptions(), protocolTimeout: 600_000 });
  const page = await browser.newPage();
  await page.setRequestInterception(true);
  page.once('request', (request) => request.respond({ contentType: 'text/html', body: HTML }));
  await page.goto(`http://127.0.0.1:${port}/`);
  await page.setRequestInterception(false);
  await page.addScriptTag({
    type: 'module',
    content: readFileSync(new URL('../../dist/rowbind.js', import.meta.url), 'utf8'),
  });
  await page.waitForFunction(() => document.querySelector('data-source').mode === 'browse');
  return { page, close: () => browser.close() };
}
