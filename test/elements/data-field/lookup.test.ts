import { expect } from '@open-wc/testing';
import { sendKeys } from '../../support/browser/commands.js';
import { until } from '../../support/browser/until.js';
import { click, errorOf, formPage, holdRequests, press, retype } from './form-page.js';

const BOARDS = `
  create table board (id integer primary key, wood integer references wood (id), loose integer);
  create table wood (id integer primary key, name text, code text);
  insert into wood values (17, 'Walnut', 'WA'), (18, 'Willow', 'WI'), (19, '<b id=probe>x</b>', 'X');
  with recursive n(i) as (select 100 union all select i + 1 from n where i < 399)
    insert into wood select i, 'Wood ' || i, i from n;
  insert into board values (1, 17, 999), (2, 19, 18), (3, null, null);
  insert into board select id, id, null from wood where id between 100 and 140;`;
const LOOKUP = '<data-field field="wood" lookup></data-field>';

async function lookupPage(markup = LOOKUP) {
  const page = await formPage(markup, BOARDS);
  const options = () => [...page.field('wood').shadowRoot!.querySelectorAll<HTMLElement>('[role=option]')];
  return { ...page, options, listed: () => options().map((option) => option.textContent.trim()) };
}

describe('the label of a lookup', () => {
  it('shows in place of the key, as text', async () => {
    const { source, field, control } = await lookupPage();
    expect([control('wood').value, field('wood').value]).to.eql(['Walnut', 17]);
    await source.next();
    await source.settled();
    expect(control('wood').value).to.equal('<b id=probe>x</b>');
  });

  it('comes from any declared source and field, and is the key itself where there is no row', async () => {
    const { source, control } = await lookupPage(
      '<data-field field="loose" lookup-from="wood" lookup-key="id" lookup-label="code"></data-field>',
    );
    expect(control('loose').value).to.equal('999');
    await source.next();
    await source.settled();
    expect(control('loose').value).to.equal('WI');
  });

  it('costs one request for a page of rows and all elements, and another after a refresh', async () => {
    const { db, source, control } = await lookupPage('');
    const { requests, release } = holdRequests(source, 'labels');
    release();
    source.insertAdjacentHTML('beforeend', LOOKUP + LOOKUP);
    for (const index of [0, 1, 20, 40, 0]) {
      await source.seek(index);
      await source.settled();
    }
    expect(requests.length).to.equal(1);
    await db.query(`update wood set name = 'Black walnut' where id = 17`);
    await source.refresh();
    await source.settled();
    expect([requests.length, control('wood').value]).to.eql([2, 'Black walnut']);
  });

  it('falls back on the key while labels cannot be read, and recovers with a refresh', async () => {
    const { source, field, control } = await lookupPage('');
    source.fetch = () => Promise.reject(new TypeError('offline'));
    source.insertAdjacentHTML('beforeend', LOOKUP);
    await source.settled();
    expect(control('wood').value).to.equal('17');
    expect(errorOf(field('wood'))).not.to.equal('');
    source.fetch = undefined;
    await source.refresh();
    await source.settled();
    expect([control('wood').value, errorOf(field('wood'))]).to.eql(['Walnut', '']);
  });

  for (const [attributes, message] of [
    ['field="loose" lookup', 'loose has no foreign key'],
    ['field="loose" lookup-from="woods"', 'Did you mean "wood"?'],
    [
      'field="wood" lookup lookup-label="nmae"',
      'lookup-label: "wood" has no field "nmae". Did you mean "name"?',
    ],
    ['field="loose" lookup-from="wood" lookup-key="serial"', 'lookup-key: "wood" has no field "serial".'],
  ] as const) {
    it(`says what is wrong with ${attributes}`, async () => {
      const { root } = await lookupPage(`<data-field ${attributes}></data-field>`);
      expect(errorOf(root.querySelector('data-field')!)).to.contain(message);
    });
  }
});

describe("a lookup's list", () => {
  it('searches as the user types; Enter chooses, and the next Enter saves', async () => {
    const { source, control, keys, listed, stored } = await lookupPage();
    await retype(control('wood'), 'WIL');
    await source.settled();
    expect([listed(), control('wood').ariaExpanded, control('wood').role]).to.eql([
      ['Willow'],
      'true',
      'combobox',
    ]);
    const { requests } = holdRequests(source, 'labels');
    await keys('Enter');
    expect([control('wood').value, source.mode, listed(), requests]).to.eql(['Willow', 'update', [], []]);
    await keys('Enter');
    expect(await stored('wood')).to.equal(18);
  });

  it('opens and moves by the arrows, reads on at its end, and closes by Esc with no change', async () => {
    const { source, control, keys, options } = await lookupPage();
    control('wood').focus();
    await keys('ArrowDown');
    const first = options().length;
    await keys(...Array(7).fill('PageDown'));
    expect(options().length).to.be.greaterThan(first).and.lessThan(300);
    const active = options().find((option) => option.ariaSelected === 'true')!;
    expect(control('wood').getAttribute('aria-activedescendant')).to.equal(active.id);
    await keys('Escape');
    expect([options().length, source.mode, control('wood').value]).to.eql([0, 'browse', 'Walnut']);
  });

  it('reads on when it is scrolled', async () => {
    const { control, keys, options } = await lookupPage();
    control('wood').focus();
    await keys('ArrowDown');
    const first = options().length;
    options().at(-1)!.scrollIntoView();
    await until(() => options().length === 2 * first, 'no second page');
  });

  it('takes a click', async () => {
    const { source, field, options } = await lookupPage();
    await click(field('wood').shadowRoot!.querySelector('.opener')!);
    await source.settled();
    await click(options().find((option) => option.textContent.includes('Willow'))!);
    expect(field('wood').value).to.equal(18);
  });

  for (const key of ['Enter', 'Tab']) {
    it(`chooses by ${key} for the whole text, when that is faster than the server`, async () => {
      const { source, field, control } = await lookupPage(`${LOOKUP}<input>`);
      const { release } = holdRequests(source, 'choices');
      await retype(control('wood'), 'Wood 250');
      await press(key);
      release();
      await until(() => field('wood').value === 250, 'nothing was chosen');
      await source.settled();
      expect([control('wood').value, errorOf(field('wood'))]).to.eql(['Wood 250', '']);
    });
  }

  it('refuses text that is no choice, and takes empty text as NULL', async () => {
    const { source, field, control, keys, stored } = await lookupPage(`${LOOKUP}<input>`);
    await retype(control('wood'), 'W');
    await source.settled();
    await keys('Tab');
    expect(errorOf(field('wood'))).to.equal('wood must be chosen from the list.');
    expect(await source.save()).to.equal(false);
    await retype(control('wood'), '');
    await keys('Enter');
    expect(await stored('wood')).to.equal(null);
  });

  it('closes when the edit is cancelled from elsewhere', async () => {
    const { source, control, listed } = await lookupPage();
    control('wood').focus();
    await sendKeys({ type: 'x' });
    await source.cancel();
    await source.settled();
    expect([
      control('wood').value,
      listed(),
      control('wood').parentElement!.querySelector(':popover-open'),
    ]).to.eql(['Walnut', [], null]);
  });

  it('submits the key in a form', async () => {
    const { root } = await lookupPage(`<form>${LOOKUP}</form>`);
    expect([...new FormData(root.querySelector('form')!)]).to.eql([['wood', '17']]);
  });
});
