// Runs each recipe of docs/recipes.md, taken from the page itself.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { readPage } from '../docs/manual.js';
import { CHECKOUT } from '../package/tarball.js';
import { settled } from '../support/browser/page.js';
import { pdfPages } from '../support/browser/pdf.js';
import {
  alerts,
  appearing,
  clickButton,
  eventually,
  Grid,
  press,
  typeOver,
  valueOf,
} from '../support/browser/user.js';
import { servedScreens } from '../support/served-screens.js';

const PATH = 'docs/recipes.md';
const { examples } = readPage(PATH);
const [schema, config, ...rest] = examples;
const headings = readFileSync(join(CHECKOUT, PATH), 'utf8')
  .split('\n')
  .flatMap((text, at) => (text.startsWith('## ') ? { title: text.slice(3), line: at + 1 } : []));

const evaluated = (code) => new Function(`return ${code.replace(/^\/\/.*\nexport default /, '')}`)();
const control = (field) => `>>> data-field[field=${field}] >>> [part~=control]`;
const textOf = (page, selector) => page.$eval(selector, (element) => element.textContent);

/** What each recipe promises, by its heading. */
const CHECKS = {
  async 'Show money and percentages'({ grid }) {
    assert.deepEqual(
      [await grid.column('Price'), await grid.column('Discount')],
      [
        ['$2.50', '$18.90'],
        ['0%', '15%'],
      ],
    );
  },
  async 'Refuse a wrong value'({ page }) {
    await typeOver(page, control('ship_country'), 'de');
    await typeOver(page, control('required_on'), '2019-01-01');
    await press(page, 'Tab');
    await eventually(
      () => alerts(page),
      'Ship country is not in the right form. Two capitals, such as DE.That is before the order.',
    );
  },
  async "Start a new record with today's date"({ page, query }) {
    await clickButton(page, 'Insert');
    await eventually(() => valueOf(page, control('required_on')), /\d{4}$/);
    await clickButton(page, 'Save');
    await eventually(
      () => query('select julianday(required_on) - julianday(ordered_on) as days from orders where id = 3'),
      [{ days: 14 }],
    );
  },
  async 'Total an order as it is typed'({ page, grid }) {
    await grid.click(0, 'Quantity');
    await page.keyboard.type('10');
    await eventually(() => textOf(page, 'data-summary >>> [part~=value]'), '1,631.50');
  },
  async 'Show a field of another table'({ grid }) {
    assert.deepEqual(await grid.column('Customer city'), ['Lyon', 'Bonn']);
  },
  async 'Let a product fill in its price'({ page, grid, query }) {
    await grid.click(0, 'Product id');
    await page.keyboard.type('co\n\n');
    await eventually(
      () => query('select product_id, price from lines where id = 1'),
      [{ product_id: 2, price: 18.9 }],
    );
  },
  async 'Make one list depend on another field'({ page }) {
    await typeOver(page, control('ship_country'), 'FR');
    await eventually(() => valueOf(page, control('customer_id')), '');
    await typeOver(page, control('customer_id'), 'cafe');
    await eventually(() => textOf(page, '>>> [role=option]'), /Café Alder\s+Lyon/);
  },
  async 'Tag a record'({ page, query }) {
    await typeOver(page, 'data-field >>> [part~=control]', 'frag\n\n');
    await eventually(() => query('select * from order_tags'), [{ order_id: 1, tag_id: 2 }]);
  },
  async 'Mark overdue orders'({ page }) {
    assert.deepEqual(
      await page.$$eval('data-table >>> [part~=rule-overdue]', (rows) => rows.map((row) => row.ariaRowIndex)),
      ['2'],
    );
  },
  async 'Lock what has shipped, and hide what does not apply'({ page }) {
    const states = async () => [
      await page.$eval(control('required_on'), (it) => it.readOnly),
      await page.$eval('[field=shipped_on]', (it) => it.checkVisibility()),
    ];
    assert.deepEqual(await states(), [false, false]);
    await clickButton(page, 'Next');
    await eventually(states, [true, true]);
  },
  async 'Do something to the checked rows'({ page, query }) {
    await page.click('data-table >>> [aria-rowindex="2"] [type=checkbox]');
    await clickButton(page, 'Mark shipped');
    await appearing(page, '>>> dialog[open]');
    await page.keyboard.type('2031-12-24\n');
    await eventually(
      () => query('select shipped_on from orders where id = 1'),
      [{ shipped_on: '2031-12-24' }],
    );
  },
  async 'Link to a record'({ page }) {
    await Promise.all([
      page.waitForResponse((response) => response.request().isNavigationRequest()),
      page.click('data-table >>> [aria-rowindex="3"] a'),
    ]);
    await eventually(() => valueOf(page, control('name')), 'Coffee');
  },
  async 'Show records as cards'({ page, query }) {
    await typeOver(page, 'data-list > div:last-child data-field >>> [part~=control]', 'Nice\n');
    await eventually(
      () => query('select city from customers order by id'),
      [{ city: 'Bonn' }, { city: 'Nice' }],
    );
  },
  async 'Print an invoice'({ page }) {
    assert.deepEqual(await pdfPages(page), [
      ['Invoice 1 for Willow Deli', 'Product id Quantity', 'Tea 4', 'Coffee 100', 'Sum 104'],
    ]);
  },
};

describe('the recipes for screens', () => {
  const open = servedScreens();

  it('are all run', () =>
    assert.deepEqual(
      headings.map(({ title }) => title),
      Object.keys(CHECKS),
    ));

  headings.forEach(({ title, line }, at) => {
    it(title, async (t) => {
      const own = rest.filter(
        (example) => example.line > line && example.line < (headings[at + 1]?.line ?? Infinity),
      );
      const codeIn = (language) => own.find((example) => example.language === language)?.code ?? '';
      const options = evaluated(config.code);
      Object.assign(options.sources, evaluated(`{${codeIn('js')}}`));
      const { page, query } = await open(t, schema.code, options, codeIn('html'));
      await settled(page);
      assert.equal(await alerts(page), '');
      await CHECKS[title]({ page, query, grid: new Grid(page) });
    });
  });
});
