import type { Page } from 'puppeteer-core';
import type { Driver } from './driver.js';

interface Connection {
  send<Result>(method: string, params: object): Promise<{ result: Result }>;
}

/** Firefox's own stand-in for an input method. It must stay the same one throughout a composition. */
const IME = `
  const ime = (window.testIme ??= Cc['@mozilla.org/text-input-processor;1'].createInstance(Ci.nsITextInputProcessor));
  ime.beginInputTransactionForTests(window);`;

/** WebDriver has no commands for these, so they run as scripts in the browser's own window. */
export function firefoxDriver(page: Page): Driver {
  // Puppeteer has no public way to send a command that it does not know.
  const { connection } = page.browser() as unknown as { connection: Connection };

  async function inBrowserWindow(body: string, argument: unknown = null): Promise<void> {
    const tree = await connection.send<{ contexts: { context: string }[] }>('browsingContext.getTree', {
      'moz:scope': 'chrome',
    });
    const { result } = await connection.send<{ exceptionDetails?: { text: string } }>('script.evaluate', {
      expression: `(async (argument) => { ${body} })(${JSON.stringify(argument)})`,
      target: { context: tree.result.contexts[0]!.context },
      awaitPromise: true,
    });
    if (result.exceptionDetails) throw new Error(result.exceptionDetails.text);
    // The page is in another process, and has had the news by its next frame.
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  }

  return {
    emulateMedia: (media) =>
      inBrowserWindow(
        `const { browsingContext } = gBrowser.selectedBrowser;
        browsingContext.prefersColorSchemeOverride = argument.colorScheme ?? 'light';
        browsingContext.forcedColorsOverride = argument.forcedColors ?? 'none';
        Services.prefs.setIntPref('ui.prefersReducedMotion', argument.reducedMotion === 'reduce' ? 1 : 0);`,
        media,
      ),
    // A preference in firefox.ts allows it from the start.
    allowClipboard: () => Promise.resolve(),
    collectGarbage: () =>
      inBrowserWindow(`
        Services.obs.notifyObservers(null, 'child-gc-request');
        Services.obs.notifyObservers(null, 'child-cc-request');`),
    imeCompose: (text) =>
      inBrowserWindow(
        `${IME}
        if (!argument) return ime.cancelComposition();
        ime.setPendingCompositionString(argument);
        ime.appendClauseToPendingComposition(argument.length, ime.ATTR_RAW_CLAUSE);
        ime.setCaretInPendingComposition(argument.length);
        ime.flushPendingComposition();`,
        text,
      ),
    imeAccept: (text) => inBrowserWindow(`${IME} ime.commitCompositionWith(argument);`, text),
    imeKey: (key) =>
      inBrowserWindow(
        `${IME}
        const event = new KeyboardEvent('', { key: 'Process', code: argument, keyCode: KeyboardEvent.DOM_VK_PROCESSKEY });
        ime.keydown(event, ime.KEY_NON_PRINTABLE_KEY);`,
        key === 'Process' ? '' : key,
      ),
  };
}
