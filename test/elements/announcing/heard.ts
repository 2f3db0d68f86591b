import { announce } from '../../../src/elements/announcing/announce.js';
import { until } from '../../support/browser/until.js';

export const liveRegion = (root: ParentNode = document) => root.querySelector('[data-rowbind-announcements]');

/** Starts listening as a screen reader does. Its function waits until all is said, and gives what is new. */
export async function listen(root: ParentNode & Node = document): Promise<() => Promise<string[]>> {
  const said: string[] = [];
  new MutationObserver((records) => {
    for (const { target, addedNodes } of records)
      if (target === liveRegion(root)) said.push(...[...addedNodes].map((line) => line.textContent!));
  }).observe(root, { subtree: true, childList: true });
  async function heard() {
    // Texts are said in order, so by this one all the others have been.
    announce(document.body, 'Over.');
    await until(() => said.includes('Over.'), 'nothing was said');
    // Whether a wait was long enough to be announced depends on the machine.
    return said.splice(0).filter((text) => !['Over.', 'Saving…', 'Loading…'].includes(text));
  }
  await heard();
  return heard;
}

/** The texts of the alerts that are in sight. */
export function alerts(root: Element | ShadowRoot): string[] {
  return [...root.querySelectorAll('*')].flatMap((element) => [
    ...(element.role === 'alert' && element.textContent && element.checkVisibility()
      ? [element.textContent]
      : []),
    ...(element.shadowRoot ? alerts(element.shadowRoot) : []),
  ]);
}
