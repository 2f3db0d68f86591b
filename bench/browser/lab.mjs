import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { register } from 'node:module';
import puppeteer from 'puppeteer-core';
import { tableFile } from './tables.mjs';

// The browser is found and started as it is for the tests, whose support is TypeScript.
register('../../test/support/loader/hooks.mjs', import.meta.url);
const { chromeOptions } = await import('../../test/support/browser/chrome.ts');

const PROBE = readFileSync(new URL('page/probe.js', import.meta.url), 'utf8');

/** Runs a script of this folder that serves on loopback until it is disconnected. Returns `{ origin, stop }`. */
export async function forkServer(script, args) {
  const child = fork(new URL(script, import.meta.url), args);
  const [origin] = await Promise.race([once(child, 'message'), once(child, 'exit')]);
  if (typeof origin !== 'string') throw new Error(`The benchmark's ${script} did not start.`);
  return { origin, stop: () => child.connected && child.disconnect() };
}

/** A browser and the servers that it talks to. */
export class Lab {
  browser;
  /** The `dist` folders, by grid: `rowbind`, and `baseline` if that is measured. */
  builds;
  /** A server for each build. Rowbind's also serves the other grids. */
  servers = {};

  static async start(builds, bundles) {
    const lab = new Lab();
    lab.builds = builds;
    for (const [grid, dist] of Object.entries(builds)) {
      lab.servers[grid] = await forkServer('server.mjs', [dist, bundles]);
    }
    const options = chromeOptions();
    lab.browser = await puppeteer.launch({
      ...options,
      args: [...options.args, '--disable-smooth-scrolling'],
      defaultViewport: { width: 1280, height: 800 },
      // Reporting each request to the debugger costs the page's main thread time.
      networkEnabled: false,
      protocolTimeout: 600_000,
    });
    return lab;
  }

  async stop() {
    await this.browser.close();
    for (const server of Object.values(this.servers)) server.stop();
  }

  /**
   * Opens a grid on a table in a new tab, and calls `use(page, devtools)` once its first rows are painted. The
   * server lets nothing be cached. A tab that runs beside others needs a window of its own, or it gets no frames.
   */
  withPage(grid, table, use, options) {
    // Generating a table takes longer than a page may take to load.
    tableFile(table);
    const [server, adapter] = grid === 'baseline' ? [grid, 'rowbind'] : ['rowbind', grid];
    const url = `${this.servers[server].origin}/page/${table}?grid=${adapter}`;
    const measure = async (page) => {
      await page.goto(url);
      await page.evaluate(() => probe.firstRows);
      const devtools = await page.createCDPSession();
      // Durations are then the main thread's CPU time, to which other processes add little.
      await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
      return use(page, devtools);
    };
    return this.withTab(grid, measure, options);
  }

  /** Calls `use(page)` with an empty tab. A window of its own also has its own cache and connections. */
  async withTab(grid, use, { ownWindow = false } = {}) {
    const context = ownWindow ? await this.browser.createBrowserContext() : undefined;
    const page = await (context ?? this.browser).newPage();
    try {
      page.on('pageerror', (error) => console.error(`${grid}: ${error.message}`));
      await page.evaluateOnNewDocument(PROBE);
      return await use(page);
    } finally {
      await (context ?? page).close();
    }
  }
}

export async function metrics(devtools) {
  const answer = await devtools.send('Performance.getMetrics');
  return Object.fromEntries(answer.metrics.map(({ name, value }) => [name, value]));
}

/** What a page holds after garbage collection. */
export async function retained(devtools) {
  // Script objects and DOM nodes can keep each other for one collection more.
  for (let pass = 0; pass < 3; pass++) await devtools.send('HeapProfiler.collectGarbage');
  const { JSHeapUsedSize, Nodes, JSEventListeners } = await metrics(devtools);
  return { megabytes: JSHeapUsedSize / 1e6, nodes: Nodes, listeners: JSEventListeners };
}
