// The other tests trust these commands to do the same in every browser.
import { expect, fixture } from '@open-wc/testing';
import * as browser from '../../support/browser/commands.js';
import { until } from '../../support/browser/until.js';

describe('the commands for the browser', () => {
  async function input(...types) {
    const element = await fixture('<input style="position: fixed; inset: 0; height: 100px">');
    const events = [];
    for (const type of types) element.addEventListener(type, (event) => events.push(event));
    element.focus();
    return { element, events };
  }

  it('set and reset the media features', async () => {
    const queries = ['prefers-color-scheme: dark', 'prefers-reduced-motion: reduce', 'forced-colors: active'];
    const matches = () => queries.map((query) => matchMedia(`(${query})`).matches);
    await browser.emulateMedia({ colorScheme: 'dark', reducedMotion: 'reduce', forcedColors: 'active' });
    expect(matches()).to.eql([true, true, true]);
    await browser.emulateMedia();
    expect(matches()).to.eql([false, false, false]);
  });

  it('set and reset the time zone', async () => {
    const offset = () => new Date(0).getTimezoneOffset();
    const before = offset();
    await browser.setTimeZone('Asia/Kolkata');
    expect(offset()).to.equal(-330);
    await browser.setTimeZone();
    expect(offset()).to.equal(before);
  });

  it('compose text with an input method', async () => {
    const { element, events } = await input('keydown');
    await browser.ime.compose('やま');
    expect(element.value).to.equal('やま');
    await browser.ime.key('Enter');
    await browser.ime.accept('山');
    await browser.ime.compose('k');
    await browser.ime.compose('');
    expect([element.value, events.map((event) => event.isComposing)]).to.eql(['山', [true]]);
  });

  it('copy and paste through the clipboard', async () => {
    const { element } = await input();
    await browser.allowClipboard();
    await navigator.clipboard.writeText('ab');
    await browser.sendKeys({ down: 'Control' });
    for (const press of 'vvac') await browser.sendKeys({ press });
    await browser.sendKeys({ up: 'Control' });
    expect([element.value, await navigator.clipboard.readText()]).to.eql(['abab', 'abab']);
  });

  it('repeat a key that is held', async () => {
    const { events } = await input('keydown');
    for (const key of [{ down: 'End' }, { down: 'End' }, { up: 'End' }]) await browser.sendKeys(key);
    expect(events.map((event) => event.repeat)).to.eql([false, true]);
  });

  it('tap, double-click and turn the wheel', async () => {
    const { events } = await input('pointerup', 'click', 'dblclick', 'wheel');
    await browser.touch.tap([20, 20]);
    await until(() => events.length === 2);
    expect([events[0].pointerType, events[1].type]).to.eql(['touch', 'click']);
    await browser.doubleClickAt([60, 60]);
    await until(() => events.at(-1).type === 'dblclick');
    await browser.wheel([60, 60], 120);
    await until(() => events.at(-1).deltaY === 120);
  });

  it('collect garbage', async () => {
    const reference = new WeakRef(document.createElement('p'));
    await until(async () => (await browser.collectGarbage(), !reference.deref()));
  });
});
