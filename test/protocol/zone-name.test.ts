import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { isTimeZone, offsetAt } from '../../src/protocol/time-zone.js';
import { zoneName } from '../../src/protocol/zone-name.js';

const spelt = (minutes: number) =>
  (minutes < 0 ? '-' : '+') + new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);

describe("the name of a browser's zone", () => {
  it('has the reported offset in winter and in summer', () => {
    const hours = Array.from({ length: 27 }, (_, i) => (i - 12) * 60);
    for (const minutes of [...hours, -570, 210, 270, 330, 345, 390, 525, 570]) {
      const name = zoneName(spelt(minutes));
      assert.ok(isTimeZone(name), name);
      for (const day of ['2023-01-10', '2023-07-10', '2031-01-10', '2031-07-10'])
        assert.equal(offsetAt(Date.parse(day), name), minutes * 60_000, name);
    }
  });

  it('is the same for each spelling', () => {
    for (const text of ['+03:00', '+0300', '+03', 'GMT+03:00', 'UTC+03:00'])
      assert.equal(zoneName(text), 'Etc/GMT-3');
    for (const text of ['Etc/Unknown', 'Factory', '+00:00', '-00:00']) assert.equal(zoneName(text), 'UTC');
  });

  it('leaves names alone, and makes no zone of an offset that none keeps', () => {
    for (const name of ['Europe/Oslo', 'Etc/GMT+10', 'GMT+0', 'EST5EDT']) assert.equal(zoneName(name), name);
    for (const text of ['-03:30', '+15:00', '-13:00', '+02:60'])
      assert.equal(isTimeZone(zoneName(text)), false, text);
  });
});
