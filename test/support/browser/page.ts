import puppeteer, { type Browser, type Page } from 'puppeteer-core';
import { chromeOptions, quickChromeOptions } from './chrome.js';
import { lagPage } from './lag.js';

export interface PageOptions {
  readonly width?: number;
  readonly height?: number;
  readonly dark?: boolean;
  /** Milliseconds to add to every request. */
  readonly latency?: number;
}

/** A page, with the uncaught errors and error messages that its console has shown. */
export type WatchedPage = Page & { readonly problems: string[] };

/** `whole` is for tests of what the headless shell lacks, such as the back/forward cache. `env` adds variables. */
export function launchBrowser({ whole = false, env = {} } = {}): Promise<Browser> {
  const options = whole ? chromeOptions() : quickChromeOptions();
  return puppeteer.launch({ ...options, env: { ...(options.env ?? process.env), ...env } });
}

/** Opens a URL in a new tab. Selectors reach into shadow roots with `>>>`. */
export async function openPage(
  browser: Browser,
  url: string,
  { width = 1280, height = 800, dark = false, latency }: PageOptions = {},
): Promise<WatchedPage> {
  const page = Object.assign(await browser.newPage(), { problems: [] as string[] });
  page.on('pageerror', (error) => page.problems.push(String(error)));
  page.on('console', (message) => {
    if (message.type() === 'error') page.problems.push(message.text());
  });
  await page.setViewport({ width, height });
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: dark ? 'dark' : 'light' }]);
  await lagPage(page);
  if (latency) await page.emulateNetworkConditions({ download: -1, upload: -1, latency });
  await page.goto(url);
  return page;
}

/** Waits until every `<data-source>` of the page is at rest, and its elements show the result. */
export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(() => customElements.get('data-source'));
  await page.$$eval('>>> data-source', async (sources) => {
    for (const source of sources) await (source as Element & { settled(): Promise<void> }).settled();
  });
}
