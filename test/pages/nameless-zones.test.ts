import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { settled } from '../support/browser/page.js';
import { alerts, eventually, Grid } from '../support/browser/user.js';
import { servedScreens } from '../support/served-screens.js';

const SCHEMA = `
  create table visit (id integer primary key, seen timestamptz);
  insert into visit values (1, '2031-01-09T19:00:00Z'), (2, '2031-01-09T22:00:00Z'), (3, '2031-01-10T01:00:00Z'),
    (4, '2031-01-10T12:00:00Z')`;

const MARKUP = `<data-source from="visit"><data-table>
  <data-rule when="day(seen) = 10 AND seen > today() - 36500" name="tenth"></data-rule>
</data-table></data-source>`;

/** `tenth` lists the visits of 10 January there, and `last` is when the last of them was. */
const ZONES = [
  { TZ: 'GMT+3', tenth: ['2', '3', '4'], last: '15:00:00+03:00' },
  { TZ: 'GMT-3', tenth: ['4'], last: '09:00:00-03:00' },
  { TZ: 'Nowhere/Land', tenth: ['3', '4'], last: '12:00:00+00:00' },
  { TZ: 'GMT+9', tenth: ['1', '2', '3', '4'], last: '21:00:00+09:00', reportsNothing: true },
  { TZ: 'UTC', emulated: 'GMT+05:30', tenth: ['1', '2', '3', '4'], last: '17:30:00+05:30' },
];

for (const { TZ, emulated, reportsNothing, tenth, last } of ZONES) {
  describe(`a browser in the zone ${emulated ?? TZ}`, () => {
    const show = servedScreens({ TZ });

    it('filters, exports and evaluates rules by the clock that it shows', async (t) => {
      const { page } = await show(t, SCHEMA, {}, MARKUP);
      if (emulated) await page.emulateTimezone(emulated);
      // Stands in for a browser that reports no zone at all.
      if (reportsNothing)
        await page.evaluateOnNewDocument(() => {
          const { resolvedOptions } = Intl.DateTimeFormat.prototype;
          Intl.DateTimeFormat.prototype.resolvedOptions = function () {
            return { ...resolvedOptions.call(this), timeZone: undefined };
          };
        });
      if (emulated || reportsNothing) await page.reload().then(() => settled(page));
      const zones = new Set();
      page.on('request', (request) => zones.add(JSON.parse(request.postData() ?? '{}').timeZone));
      const grid = new Grid(page);

      const marked = () => page.$$eval('>>> [role=row][part~=rule-tenth]', (rows) => rows.length);
      await eventually(marked, tenth.length);
      await page.$eval('data-source', (source) => (source.filter = "seen = '2031-01-10'"));
      await settled(page);
      await eventually(() => grid.column('id'), tenth);
      const [hour, minute] = last.split(':');
      assert.match(
        await grid.text(tenth.length - 1, 'seen'),
        new RegExp(`${Number(hour) % 12 || 12}:${minute}`),
      );
      const csv = await page.$eval('data-source', async (source) => (await source.export()).text());
      assert.equal(csv.trim().split('\r\n').at(-1), `4,2031-01-10 ${last}`);
      assert.equal(await alerts(page), '');
      // An older endpoint takes nothing but names.
      zones.delete(undefined);
      assert.match([...zones].join(), /^(UTC|Etc\/GMT[+-]\d+|Asia\/\w+)$/);
    });
  });
}
