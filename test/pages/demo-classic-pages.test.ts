import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { PAGES } from '../../demo/classic/pages.js';
import { settled } from '../support/browser/page.js';
import {
  alerts,
  chooseOption,
  clickButton,
  eventually,
  Grid,
  press,
  typeOver,
} from '../support/browser/user.js';
import { runningDemo } from '../demo/running-demo.js';

const shownSql = (page) => page.$eval('#sql', (list) => list.textContent);

describe('the pages of the classic test program', () => {
  const { visit, query } = runningDemo('classic.db');

  for (const { name } of PAGES) {
    it(`${name} shows its own markup, and fits a phone`, async () => {
      const page = await visit(`${name}/`, { width: 360, height: 740 });
      const markup = readFileSync(new URL(`../../demo/classic/${name}.html`, import.meta.url), 'utf8');
      assert.equal(await page.$eval('pre', (listing) => listing.textContent), markup.trim());
      assert.ok(await page.$eval('html', (root) => root.scrollWidth <= root.clientWidth));
      assert.deepEqual(page.problems, []);
    });
  }

  it('minimal keeps the field and the table in step, and shows the SQL of a save', async () => {
    const page = await visit('minimal/');
    const grid = new Grid(page);
    assert.deepEqual(await grid.column('anint'), ['0', '1', '2', '3', '4', '6']);
    await typeOver(page, 'data-field >>> [part~=control]', 'Quadrant');
    await eventually(() => grid.text(0, 'avarchar'), 'Quadrant');
    await press(page, 'Enter');
    await eventually(() => query('select avarchar from master where id = 1'), [{ avarchar: 'Quadrant' }]);
    await eventually(() => shownSql(page), /update .*master.*Quadrant/is);
  });

  it('lifetime fills and empties the table as its source comes and goes', async () => {
    const page = await visit('lifetime/');
    const cellCount = async () => (await page.$$('data-table >>> [role=gridcell]')).length;
    for (let round = 0; round < 2; round++) {
      await eventually(() => new Grid(page).text(2, 'info'), 'Earth');
      await page.click('#destroy');
      await eventually(cellCount, 0);
      await page.click('#create');
    }
  });

  it('any-table saves an open edit before it changes table', async () => {
    const page = await visit('any-table/');
    await page.select('#table', 'lookup');
    const grid = new Grid(page);
    await grid.click(6, 'info');
    await page.keyboard.type('Neptune');
    await page.focus('#table');
    await press(page, 'ArrowUp');
    await eventually(() => grid.text(0, 'avarchar'), 'Index mirror');
    assert.deepEqual(await query('select info from lookup where id = 7'), [{ info: 'Neptune' }]);
  });

  it('widgets saves from fields and from native controls at once', async () => {
    const page = await visit('widgets/');
    await typeOver(page, '[field=anamount] >>> [part~=control]', '80.05');
    await page.click('input[name=anbool]');
    await clickButton(page, 'Save');
    await eventually(
      () => query('select anamount, anbool from master where id = 6'),
      [{ anamount: 80.05, anbool: 1 }],
    );
    assert.equal(await alerts(page), '');
  });

  it('combo-boxes shows labels and stores the key', async () => {
    const page = await visit('combo-boxes/');
    assert.equal(await new Grid(page).text(0, 'Looked up'), 'Venus');
    await typeOver(page, 'data-field[lookup-from] >>> [part~=control]', 'jup');
    await chooseOption(page, 'Jupiter');
    await eventually(
      () => page.$eval('[label=Translated] >>> select', (it) => it.selectedOptions[0].text),
      'Five',
    );
    await clickButton(page, 'Save');
    await eventually(() => query('select anint from master where id = 6'), [{ anint: 5 }]);
    await query('update master set anint = 2 where id = 6');
  });

  it('parameters runs the query again with new values', async () => {
    const page = await visit('parameters/');
    const grid = new Grid(page);
    assert.deepEqual(await grid.column('anint'), ['1', '2', '3', '4']);
    await typeOver(page, '[name=low]', '3');
    await typeOver(page, '[name=high]', '9');
    await press(page, 'Enter');
    await eventually(() => grid.column('anint'), ['3', '4', '6']);
  });

  it('master-detail gives a new detail the values of its master', async () => {
    const page = await visit('master-detail/');
    await new Grid(page, 'data-table[source=master]').click(1, 'id');
    const details = new Grid(page, 'data-table[source=detail]');
    await eventually(() => details.column('avarchar'), ['Eyepiece', 'Tripod']);
    await details.click(0, 'id');
    await press(page, 'Insert');
    await settled(page);
    await page.keyboard.type('9');
    await press(page, 'Enter');
    await eventually(
      () => query('select * from detail where id = 9'),
      [{ mid: 5, id: 9, avarchar: 'Telescope' }],
    );
  });
});
