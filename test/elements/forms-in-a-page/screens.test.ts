import { expect, oneEvent } from '@open-wc/testing';
import { setViewport, touch } from '../../support/browser/commands.js';
import { retype } from '../data-field/form-page.js';
import { deep, showroom } from './showroom.js';

const TARGETS = 'button, input, select, textarea, [role=option]';

function expectOnScreen(element: Element) {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  const overhang = Math.max(-left, -top, right - document.documentElement.clientWidth, bottom - innerHeight);
  expect(overhang).to.be.at.most(0.5);
}

function smallTargets(root: Element) {
  return deep(root)
    .filter((element) => element.matches(TARGETS) && element.checkVisibility({ visibilityProperty: true }))
    .filter((element) => {
      // The editor fills its box, but for the border.
      const { width, height } = (
        element.matches('.editor > :not(button, [type=checkbox])') ? element.closest('.box')! : element
      ).getBoundingClientRect();
      return Math.min(width, height) < 23.9;
    })
    .map((element) => element.ariaLabel ?? element.textContent);
}

async function tap(element: Element) {
  element.scrollIntoView({ block: 'nearest' });
  const { x, y, height } = element.getBoundingClientRect();
  // The browser makes a click of it only after the finger has gone.
  const clicked = oneEvent(element, 'click');
  await touch.tap([Math.round(x + 12), Math.round(y + height / 2)]);
  await clicked;
}

describe('a form', () => {
  afterEach(() => setViewport({ width: 800, height: 600 }));

  for (const [screen, viewport] of Object.entries({
    'a screen of 360 px': { width: 360, height: 640 },
    '200% zoom': { width: 400, height: 300, deviceScaleFactor: 2 },
  })) {
    for (const dir of ['ltr', 'rtl']) {
      it(`fits ${screen} with its list and its dialogs, in ${dir}`, async () => {
        await setViewport(viewport);
        const { db, source, control, list, keys, dialog } = await showroom(`<div dir="${dir}">$form</div>`);
        const { scrollWidth, clientWidth } = document.documentElement;
        expect(scrollWidth).to.equal(clientWidth);
        control('wood').focus();
        await keys('ArrowDown');
        expectOnScreen(list());
        await keys('Escape');
        await source.setValue('name', 'Bench '.repeat(40));
        await db.query("update item set name = 'Supercalifragilisticexpialidocious'");
        void source.save();
        const element = await dialog();
        expectOnScreen(element);
        expect(element.scrollWidth).to.equal(element.clientWidth);
        expectOnScreen(element.querySelector(':focus')!);
      });
    }
  }

  for (const density of [1, 0.5]) {
    it(`has no target under 24 px on a small screen, in a small font at density ${density}`, async () => {
      await setViewport({ width: 360, height: 640 });
      const { host, source, control, keys, dialog } = await showroom(
        `<div style="font-size: 13px; --rowbind-density: ${density}">$form</div>`,
      );
      control('wood').focus();
      await keys('ArrowDown');
      expect(smallTargets(host)).to.eql([]);
      void source.delete();
      await dialog();
      expect(smallTargets(host)).to.eql([]);
    });
  }

  it('is worked by touch', async () => {
    await setViewport({ width: 360, height: 640 });
    const { source, field, button, control, stored } = await showroom();
    const inside = (name: string, selector: string) => field(name).shadowRoot!.querySelector(selector)!;
    for (const target of [
      () => inside('wood', '.opener'),
      () => inside('wood', '[role=option]:nth-child(2)'),
      () => control('done'),
      () => control('qty'),
      () => inside('qty', '.nullify'),
      () => button('save'),
    ]) {
      await tap(target());
      await source.settled();
    }
    expect([await stored('wood'), await stored('done'), await stored('qty')]).to.eql([10, 0, null]);
  });

  it('is mirrored from right to left', async () => {
    const { field, button, control, list, keys } = await showroom('<div dir="rtl">$form</div>');
    const rect = (element: Element) => element.getBoundingClientRect();
    expect(rect(button('first')).x).to.be.above(rect(button('last')).x);
    expect(getComputedStyle(button('next').firstElementChild!).scale).to.equal('-1 1');
    control('wood').focus();
    await keys('ArrowDown');
    expect(rect(field('wood').shadowRoot!.querySelector('.opener')!).x).to.be.below(rect(control('wood')).x);
    expect(rect(list()).right).to.be.at.least(rect(field('wood')).right - 2);
  });

  it('lines a native input up with the field beside it', async () => {
    const { field, $ } = await showroom();
    const box = field('name').shadowRoot!.querySelector('[part=box]')!.getBoundingClientRect();
    const input = $('[name=town]').getBoundingClientRect();
    for (const side of ['top', 'height', 'width'] as const)
      expect(input[side], side).to.be.closeTo(box[side], 0.6);
  });

  it('keeps the colour of "Set to NULL" on an invalid field', async () => {
    const { field, control, keys } = await showroom();
    const colour = () => getComputedStyle(field('qty').shadowRoot!.querySelector('.nullify')!).color;
    await retype(control('qty'), 'x');
    const before = colour();
    await keys('Enter');
    expect([control('qty').ariaInvalid, colour()]).to.eql(['true', before]);
  });
});
