import type { Page } from 'puppeteer-core';
import { settled } from '../../support/browser/page.js';
import * as user from '../../support/browser/user.js';

/** What a release's scripts do a page's user's work with. They import nothing, so that they never have to change. */
export function userOf(page: Page) {
  return {
    page,
    eventually: user.eventually,
    settled: () => settled(page),
    press: (...chords: string[]) => user.press(page, ...chords),
    type: (text: string) => page.keyboard.type(text),
    typeOver: (selector: string, text: string) => user.typeOver(page, selector, text),
    chooseOption: (label: string) => user.chooseOption(page, label),
    clickButton: (name: string, within?: string) => user.clickButton(page, name, within),
    appearing: (selector: string) => user.appearing(page, selector),
    grid: (selector?: string) => new user.Grid(page, selector),

    /** Puts text on the clipboard. */
    async copy(text: string): Promise<void> {
      await page
        .browserContext()
        .overridePermissions(new URL(page.url()).origin, ['clipboard-read', 'clipboard-sanitized-write']);
      await page.evaluate((each) => navigator.clipboard.writeText(each), text);
    },
  };
}
