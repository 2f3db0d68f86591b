import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import axe from 'axe-core';
import { PAGES } from '../../demo/classic/pages.js';
import { TOUR } from '../../demo/tour/pages.js';
import { settled } from '../support/browser/page.js';
import { alerts, eventually, press } from '../support/browser/user.js';
import { IS_FULL_RUN } from '../support/full-run.js';
import { runningDemo } from '../demo/running-demo.js';

const PATHS = IS_FULL_RUN
  ? ['', 'customers/', 'categories/', 'restyled/', ...[...TOUR, ...PAGES].map(({ name }) => `${name}/`)]
  : ['', 'customers/', 'spreadsheet/', 'widgets/'];

/** What axe finds with all of its rules, in light and in dark. */
async function violations(page, state) {
  const found = [];
  for (const value of ['light', 'dark']) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    const results = await page.evaluate(async () => {
      const { violations } = await globalThis.axe.run({ resultTypes: ['violations'] });
      return violations.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`),
      );
    });
    found.push(...results.map((result) => `${state}, ${value}: ${result}`));
  }
  return found;
}

const has = (page, selector) => async () => (await page.$(selector)) !== null;

/** Begins an edit as a user would: in the order pages' form, else in the first table, or where there is none, in the first field. */
async function beginTyping(page) {
  const form = '.order-entry data-field:is([field=note], [field=city])';
  if (await page.$(form)) await page.click(`${form} >>> [part~=control]`);
  else if (await page.$('data-table')) {
    await page.click('data-table >>> [aria-rowindex="2"] > [role=gridcell]:not([aria-readonly])');
    await press(page, 'F2');
    await eventually(has(page, 'data-table >>> [part~=control]'), true);
  } else await page.click('data-field:not([readonly]) >>> [part~=control]');
  await page.keyboard.type('71');
  await eventually(() => page.$eval('data-source', (source) => source.mode), 'update');
}

describe('the pages of the demo', () => {
  const { visit } = runningDemo('orders.db');

  it('/sales/ passes axe, with the records of a cell too', async () => {
    const page = await visit('sales/', { width: 1280, height: 800 });
    await page.evaluate(axe.source);
    const found = await violations(page, 'browsing');
    await page.click('data-pivot >>> #cell-0-0');
    await eventually(has(page, 'data-pivot >>> data-table >>> [role=gridcell]'), true);
    assert.deepEqual([...found, ...(await violations(page, 'showing records'))], []);
  });

  for (const path of PATHS) {
    it(`/${path} passes axe while browsing, editing, confirming and showing an error`, async () => {
      const page = await visit(path, { width: 1280, height: 800 });
      await page.evaluate(axe.source);
      const found = await violations(page, 'browsing');

      await beginTyping(page);
      found.push(...(await violations(page, 'editing')));

      await page.$eval('data-source', (source) => {
        source.confirmCancels = true;
        void source.cancel();
      });
      await eventually(has(page, '>>> dialog[open]'), true);
      found.push(...(await violations(page, 'confirming')));
      await press(page, 'Escape');
      await settled(page);

      await page.$eval('data-source', async (source) => {
        await source.setValue(source.fields.find((field) => field.writable).name, new Uint8Array(1));
        await source.save();
      });
      await eventually(() => alerts(page), /\S/);
      found.push(...(await violations(page, 'showing an error')));

      assert.deepEqual(found, []);
    });
  }
});
