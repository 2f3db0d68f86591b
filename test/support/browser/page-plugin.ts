import type { ChromeLauncher, TestRunnerPlugin } from '@web/test-runner';
import type { CDPSession, Page } from 'puppeteer-core';
import { chromeDriver } from './chrome-driver.js';
import { firefoxDriver } from './firefox-driver.js';

export type Position = readonly [x: number, y: number];

async function commandsFor(page: Page, browser: string) {
  const session = browser === 'firefox' ? undefined : await page.createCDPSession();
  return {
    ...(session ? chromeDriver(page, session) : firefoxDriver(page)),
    setTimeZone: (zone?: string) => page.emulateTimezone(zone),
    screenshot: async (path: `${string}.png`) => void (await page.screenshot({ path })),
    doubleClick: ([x, y]: Position) => page.mouse.click(x, y, { count: 2 }),
    async wheel([x, y]: Position, deltaY: number, deltaX: number) {
      await page.mouse.move(x, y);
      await page.mouse.wheel({ deltaX, deltaY });
    },
    touchStart: async ([x, y]: Position) => void (await page.touchscreen.touchStart(x, y)),
    touchMove: ([x, y]: Position) => page.touchscreen.touchMove(x, y),
    touchEnd: () => page.touchscreen.touchEnd(),
    devtools(...command: Parameters<CDPSession['send']>) {
      if (!session) throw new Error('Firefox has no DevTools protocol. See chromiumOnly() in commands.ts.');
      return session.send(...command);
    },
  };
}

export type PageCommands = Awaited<ReturnType<typeof commandsFor>>;

/** The runner's half of the commands in `commands.ts`. */
export function pagePlugin(browser: string): TestRunnerPlugin<{ name: keyof PageCommands; args: unknown[] }> {
  const commands = new WeakMap<Page, Promise<PageCommands>>();
  return {
    name: 'page',
    async executeCommand({ command, payload, session }) {
      if (command !== 'page') return undefined;
      const page = (session.browser as ChromeLauncher).getPage(session.id);
      if (!commands.has(page)) commands.set(page, commandsFor(page, browser));
      const run = (await commands.get(page)!)[payload!.name] as (...args: unknown[]) => Promise<unknown>;
      // JSON has turned the arguments that were left out into null.
      return (await run(...payload!.args.map((argument) => argument ?? undefined))) ?? true;
    },
  };
}
