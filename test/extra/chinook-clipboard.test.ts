import assert from 'node:assert/strict';
import { it } from 'node:test';
import { settled } from '../support/browser/page.js';
import { alerts, eventually, press } from '../support/browser/user.js';
import { forEachEngine } from '../support/engines.js';
import { visitChinook } from './chinook-site.js';

const tracks = (attributes: string): string => `
  <data-source id="tracks" from="Track"></data-source>
  <data-table source="tracks" ${attributes}></data-table>
  <textarea aria-label="Elsewhere"></textarea>`;

forEachEngine("Chinook's tracks on the clipboard", (engine) => {
  for (const attributes of ['', 'lookups']) {
    it(`changes nothing when 500 are pasted over themselves ${attributes ? 'with' : 'without'} lookups`, async (t) => {
      const { page, query } = await visitChinook(t, engine, tracks(attributes));
      const stored = () => query('select * from "Track" order by 1');
      const before = await stored();
      const writes: unknown[] = [];
      page.on('request', (request) => request.postData()?.includes('"op":"write"') && writes.push(request));
      const heard = () => page.$eval('[data-rowbind-announcements]', (region) => region.textContent);
      const forget = () => page.$eval('[data-rowbind-announcements]', (region) => region.replaceChildren());
      const pasteOverThem = async () => {
        await forget();
        await page.click('data-table >>> [aria-rowindex="2"] > [aria-colindex="2"]');
        await press(page, 'Control+v');
        await eventually(heard, /The cells already hold these values/);
        assert.deepEqual([await alerts(page), writes], ['', []]);
      };

      await page.click('data-table >>> [aria-rowindex="2"] > [aria-colindex="2"]');
      await press(page, 'Shift+Space');
      await eventually(heard, /Rows selected: 1\./);
      await page.$eval('data-table', (table) => table.scrollToRow(499));
      await settled(page);
      await page.keyboard.down('Shift');
      await page.click('data-table >>> [aria-rowindex="501"] > [role=rowheader]');
      await page.keyboard.up('Shift');
      await press(page, 'Control+c');
      await eventually(heard, /Copied/);
      await page.$eval('data-table', (table) => table.scrollToRow(0));
      await settled(page);
      await pasteOverThem();

      // By way of another program, which leaves the table nothing but the text.
      await page.click('textarea');
      await press(page, 'Control+v', 'Enter', 'Control+a', 'Control+c');
      const lines = (await page.$eval('textarea', (area) => area.value)).split('\n');
      assert.equal(lines.length, 501);
      const related = attributes
        ? ['For Those About To Rock We Salute You', 'MPEG audio file', 'Rock']
        : ['1', '1', '1'];
      assert.deepEqual(lines[0]!.split('\t').slice(0, 5), [
        '1',
        'For Those About To Rock (We Salute You)',
        ...related,
      ]);
      await pasteOverThem();
      assert.deepEqual(await stored(), before);
    });
  }
});
