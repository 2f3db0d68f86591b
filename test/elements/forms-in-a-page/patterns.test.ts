import { expect } from '@open-wc/testing';
import { emulateMedia, sendKeys } from '../../support/browser/commands.js';
import { press, retype } from '../data-field/form-page.js';
import { deep, focused, showroom } from './showroom.js';

/** Whether an element, or the box that stands for it, has an outline. */
function ringed(element: Element): boolean {
  return [element, element.closest('[part=box]')].some((candidate) => {
    const style = candidate && getComputedStyle(candidate);
    return style && style.outlineStyle !== 'none' && parseFloat(style.outlineWidth) > 0;
  });
}

describe('the toolbar pattern', () => {
  for (const [dir, on, back] of [
    ['ltr', 'ArrowRight', 'ArrowLeft'],
    ['rtl', 'ArrowLeft', 'ArrowRight'],
  ] as const) {
    it(`moves by the arrows, Home and End, past what is disabled, in ${dir}`, async () => {
      const { $, keys } = await showroom(`<input id="before"><div dir="${dir}">$form</div>`);
      $('#before').focus();
      const names = [];
      for (const key of ['Tab', on, on, back, 'End', on, back, back, 'Home', 'Tab']) {
        await keys(key);
        names.push(focused().ariaLabel);
      }
      expect(names.join(' ')).to.equal('Next Last Insert Last Find Next Find Export Next name');
    });
  }

  it("leaves the search box its caret's keys, until the caret is at an end", async () => {
    const { button, keys } = await showroom();
    const box = button('find') as HTMLInputElement;
    await retype(box, 'ab');
    await keys('ArrowLeft', 'End', 'Home', 'ArrowRight', 'ArrowLeft');
    expect([focused().ariaLabel, box.selectionStart]).to.eql(['Find', 0]);
    await keys('ArrowLeft');
    expect(focused().ariaLabel).to.equal('Export');
    await keys('ArrowRight', 'End', 'ArrowRight');
    expect(focused().ariaLabel).to.equal('Next');
  });
});

describe('the combobox pattern', () => {
  it('opens, moves, closes and chooses, with the focus in the box', async () => {
    const { control, field, keys } = await showroom();
    const box = control('wood');
    const byId = (name: string) => field('wood').shadowRoot!.getElementById(box.getAttribute(name)!);
    box.focus();
    expect([box.role, box.ariaAutoComplete, box.ariaExpanded]).to.eql(['combobox', 'list', 'false']);
    for (const [key, expanded, active] of [
      ['Alt+ArrowUp', 'false', undefined],
      ['Alt+ArrowDown', 'true', 'Wood 1'],
      ['ArrowDown', 'true', 'Wood 10'],
      ['Alt+ArrowDown', 'true', 'Wood 10'],
      ['ArrowUp', 'true', 'Wood 1'],
      ['Alt+ArrowUp', 'false', undefined],
      ['ArrowUp', 'true', 'Wood 1'],
      ['Escape', 'false', undefined],
      ['ArrowDown', 'true', 'Wood 1'],
      ['PageDown', 'true', 'Wood 17'],
    ]) {
      await keys(key!);
      const option = byId('aria-activedescendant');
      expect([box.ariaExpanded, option?.textContent.trim().split(',')[0], focused() === box], key).to.eql([
        expanded,
        active,
        true,
      ]);
      if (option)
        expect([byId('aria-controls')!.role, option.ariaSelected, ringed(option)]).to.eql([
          'listbox',
          'true',
          true,
        ]);
    }
    await keys('Enter');
    expect([box.ariaExpanded, field('wood').value]).to.eql(['false', 17]);
    await keys('ArrowDown', 'ArrowDown', 'Tab');
    expect([box.ariaExpanded, field('wood').value, focused().ariaLabel]).to.eql(['false', 18, 'qty']);
  });
});

describe('the dialog pattern', () => {
  it('is named, keeps Tab inside, and gives the focus back on Esc', async () => {
    const { source, button, dialog } = await showroom();
    button('delete').focus();
    await press('Enter');
    const element = await dialog();
    const textOf = (name: string) =>
      element
        .getAttribute(name)!
        .split(' ')
        .map((id) => source.shadowRoot!.getElementById(id)!.textContent);
    expect([textOf('aria-labelledby'), textOf('aria-describedby')]).to.eql([
      ['Delete this record?'],
      [`${source.record.value('name')} (id: 1)`, 'It will be removed from the database.'],
    ]);
    const names = [focused().textContent.trim()];
    for (const key of ['Tab', 'Tab', 'Shift+Tab', 'Shift+Tab']) {
      await press(key);
      names.push(ringed(focused()) ? focused().textContent.trim() : 'unseen');
    }
    expect(names).to.eql(['Keep', 'Delete', 'Keep', 'Delete', 'Keep']);
    await press('Escape');
    await source.settled();
    expect([focused().ariaLabel, source.rowCount]).to.eql(['Delete', 2]);
  });
});

describe('a form', () => {
  afterEach(() => emulateMedia());

  for (const forcedColors of ['none', 'active'] as const) {
    it(`shows the focus at every tab stop, with forced colours ${forcedColors}`, async () => {
      await emulateMedia({ forcedColors });
      const { $, keys } = await showroom('<input id="before">$form<input id="after">');
      $('#before').focus();
      const stops = [];
      for (await keys('Tab'); focused().id !== 'after' && stops.length < 20; await keys('Tab'))
        stops.push(
          ringed(focused())
            ? (focused().ariaLabel ?? (focused().getAttribute('name') || focused().textContent))
            : 'unseen',
        );
      expect(stops.join(' ')).to.equal('Next name town wood qty made done size Upload Download');
    });
  }

  it('tells disabled and invalid apart in forced colours', async () => {
    await emulateMedia({ forcedColors: 'active' });
    const { button, field, control, keys } = await showroom();
    await retype(control('qty'), 'x');
    await keys('Tab');
    const border = (name: string) =>
      getComputedStyle(field(name).shadowRoot!.querySelector('[part=box]')!).borderStyle;
    expect([border('qty'), border('name')]).to.eql(['dashed', 'solid']);
    expect(getComputedStyle(button('first')).color).not.to.equal(getComputedStyle(button('next')).color);
  });

  it('has no motion when the user wants none', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    const { host, source, control, keys, dialog } = await showroom();
    control('wood').focus();
    await keys('ArrowDown');
    void source.delete();
    await dialog();
    const moving = deep(host).filter((element) => {
      const { animationName, transitionDuration } = getComputedStyle(element);
      return element.checkVisibility() && (animationName !== 'none' || transitionDuration !== '0s');
    });
    expect(moving).to.have.length(0);
  });

  it('leaves Ctrl+Z to the editor', async () => {
    const { source, control, keys, stored } = await showroom();
    await retype(control('qty'), '9');
    await keys('Enter');
    control('name').focus();
    await keys('End');
    await sendKeys({ type: 'x' });
    await keys('Control+z');
    expect([control('name').value, source.record!.value('name'), await stored('qty')]).to.eql([
      'Bench',
      'Bench',
      9,
    ]);
  });

  for (const colorScheme of ['light', 'dark'] as const) {
    it(`passes axe while editing, with an error and while confirming, in ${colorScheme}`, async () => {
      await emulateMedia({ colorScheme });
      const { host, source, button, control, keys, dialog } = await showroom();
      host.style.background = 'Canvas';
      await retype(button('find') as HTMLInputElement, 'zzz');
      await keys('Enter');
      await expect(host).to.be.accessible();
      await retype(control('qty'), 'x');
      await keys('Enter');
      await expect(host).to.be.accessible();
      void source.delete();
      await expect(await dialog()).to.be.accessible();
    });
  }
});
