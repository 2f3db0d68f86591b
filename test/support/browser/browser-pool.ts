import { chromeLauncher, type BrowserLauncher, type ChromeLauncher } from '@web/test-runner';
import type { LaunchOptions } from 'puppeteer-core';

/**
 * Runs test files side by side, each in a browser of its own. Tabs of one browser would not do: real keys go to the
 * one page that has the focus, and the clipboard is shared. A browser starts when no other is free.
 */
export function browserPool(
  name: string,
  launchOptions: LaunchOptions,
): BrowserLauncher & Pick<ChromeLauncher, 'getPage'> {
  const browsers: ChromeLauncher[] = [];
  const bySession = new Map<string, ChromeLauncher>();
  let settings: Parameters<ChromeLauncher['initialize']>;

  function freeBrowser(): ChromeLauncher {
    const free = browsers.find((browser) => ![...bySession.values()].includes(browser));
    if (free) return free;
    const browser = chromeLauncher({
      launchOptions,
      async createPage({ context }) {
        // Not the tab that the browser starts with: in Firefox, its page does not get the focus.
        const page = await context.newPage();
        // Puppeteer's 30 seconds are too few for the first page on a busy machine.
        page.setDefaultTimeout(120_000);
        return page;
      },
    });
    void browser.initialize(...settings);
    browsers.push(browser);
    return browser;
  }

  return {
    name,
    // The runner's commands for keys and mouse look at this, and then call `getPage`.
    type: 'puppeteer',
    initialize: async (...given) => void (settings = given),
    startSession(id, url) {
      bySession.set(id, freeBrowser());
      return bySession.get(id)!.startSession(id, url);
    },
    startDebugSession: (id, url) => freeBrowser().startDebugSession(id, url),
    async stopSession(id) {
      const result = await bySession.get(id)!.stopSession(id);
      bySession.delete(id);
      return result;
    },
    isActive: (id) => bySession.get(id)?.isActive(id) ?? false,
    getPage: (id) => bySession.get(id)!.getPage(id),
    getBrowserUrl: (id) => bySession.get(id)!.getBrowserUrl(id),
    stop: async () => void (await Promise.all(browsers.map((browser) => browser.stop()))),
  };
}
