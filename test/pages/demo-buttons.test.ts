import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { PAGES } from '../../demo/classic/pages.js';
import { TOUR } from '../../demo/tour/pages.js';
import { settled } from '../support/browser/page.js';
import {
  alerts,
  chooseOption,
  clickButton,
  eventually,
  press,
  typeWithTabs,
} from '../support/browser/user.js';
import { runningDemo } from '../demo/running-demo.js';

// The order entry has its own tests.
const PATHS = [...[...TOUR, ...PAGES].map(({ name }) => `${name}/`)];

/** What a user types after Insert, by page and source. It must fill all that the database requires. */
const NEW_RECORDS = {
  'spreadsheet/ order_lines': { before: '10001\t', lookup: ['matcha', 'Matcha, 100 g'] },
  'languages/ customers': 'Abakus GmbH\tBonn',
  'minimal/ numbers': '5',
  'lifetime/ lookup': 'Neptune',
  'any-table/ master': '5',
  'widgets/ master': 'Quadrant',
  'combo-boxes/ master': 'Quadrant',
  'parameters/ range': '2',
  'master-detail/ master': '5',
  'master-detail/ detail': '99',
};

describe('every navigator of the demo', () => {
  const { visit } = runningDemo('orders.db');

  for (const path of PATHS) {
    it(`can do what its buttons offer on /${path}`, async () => {
      const page = await visit(path);
      if (path === 'languages/') await page.select('#language', 'en');
      const done = new Set();
      for (const navigator of await page.$$('data-navigator')) {
        const source = await navigator.evaluateHandle((it) => {
          const id = it.closest('[source]')?.getAttribute('source');
          return id ? document.getElementById(id) : it.closest('data-source');
        });
        const from = await source.evaluate((it) => it.from);
        if (done.has(from)) continue;
        done.add(from);
        const count = () => source.evaluate((it) => it.rowCount);
        /** Presses the button if the navigator has it, and it is available. */
        async function use(name: string) {
          await settled(page);
          const button = await navigator.$(`>>> button[part~=${name}][aria-disabled=false]`);
          await button?.click();
          return Boolean(button);
        }
        async function assertFine(step: string) {
          await settled(page);
          assert.equal(await alerts(page), '', `${step} on ${from}`);
        }

        for (const name of ['next', 'last', 'prev', 'first', 'edit', 'cancel', 'refresh']) {
          await use(name);
          await assertFine(name);
        }
        const before = await count();
        assert.ok(await use('insert'));
        await settled(page);
        const typed = NEW_RECORDS[`${path} ${from}`];
        await typeWithTabs(page, typed.lookup ? (typed.before ?? '') + typed.lookup[0] : typed);
        if (typed.lookup) await chooseOption(page, typed.lookup[1]);
        await press(page, 'Enter');
        await use('commit');
        await assertFine('insert');
        await eventually(count, before + 1);

        assert.ok(await use('delete'));
        if (await source.evaluate((it) => it.confirmDelete))
          await clickButton(page, 'Delete', '>>> dialog[open]');
        await use('commit');
        await assertFine('delete');
        await eventually(count, before);
      }
      assert.ok(done.size > 0);
    });
  }
});
