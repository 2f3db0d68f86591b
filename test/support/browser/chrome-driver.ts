import type { CDPSession, Page } from 'puppeteer-core';
import type { Driver } from './driver.js';

const KEY_CODE_OF_IME = 229;

/** Emulation lasts as long as the session that asked for it, so a page keeps one. */
export function chromeDriver(page: Page, session: CDPSession): Driver {
  return {
    async emulateMedia({ colorScheme = 'light', reducedMotion = 'no-preference', forcedColors = 'none' }) {
      const features = [
        { name: 'prefers-color-scheme', value: colorScheme },
        { name: 'prefers-reduced-motion', value: reducedMotion },
        { name: 'forced-colors', value: forcedColors },
      ];
      await session.send('Emulation.setEmulatedMedia', { features });
    },
    async allowClipboard() {
      await page
        .browserContext()
        .overridePermissions(new URL(page.url()).origin, ['clipboard-read', 'clipboard-sanitized-write']);
    },
    async collectGarbage() {
      await session.send('HeapProfiler.collectGarbage');
    },
    async imeCompose(text) {
      const end = text.length;
      await session.send('Input.imeSetComposition', { text, selectionStart: end, selectionEnd: end });
    },
    async imeAccept(text) {
      await session.send('Input.insertText', { text });
    },
    async imeKey(key) {
      const event = { type: 'rawKeyDown', key, windowsVirtualKeyCode: KEY_CODE_OF_IME } as const;
      await session.send('Input.dispatchKeyEvent', event);
    },
  };
}
