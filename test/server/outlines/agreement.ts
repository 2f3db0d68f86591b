// Holds every way to reach a row against one list of rows. The first field of each source is `n`, which is unique.
import assert from 'node:assert/strict';
import type { Site } from '../site.js';

const numbers = (rows) => rows.map(([n]) => n);

/** Every node of an outline, in the order of their lines, with the answer's other members. */
export async function wholeOutline(site: Site, query) {
  return site.ask('outline', { ...query, picks: [{ line: 0, size: 1000 }] });
}

/** The names of a row's cells. */
async function cellNames(site: Site, { source, related, sort, groupBy, timeZone, user }) {
  const { description } = await site.ask('describe', { source, related, sort, groupBy, timeZone, user });
  const trailing = (description.trailing ?? []).map(({ field }) => field?.name);
  return { names: [...description.fields.map(({ name }) => name), ...trailing], key: description.key };
}

/** The `n` of each row, read page by page from one end, as a page would. */
export async function walked(site: Site, query, limit: number, backwards: boolean) {
  const [{ names }, { count }] = [await cellNames(site, query), await site.ask('count', query)];
  const rows = [];
  let place: object = backwards ? { end: true } : { at: 0 };
  while (rows.length <= 2 * count + 10) {
    const page = await site.ask('rows', { ...query, place, limit });
    if (backwards) rows.unshift(...page.rows);
    else rows.push(...page.rows);
    if (!page.more) break;
    const anchor = page.order.map((name) => rows.at(backwards ? 0 : -1)[names.indexOf(name)]);
    const at = Math.max(0, backwards ? count - rows.length : rows.length - 1);
    place = backwards ? { before: anchor, at } : { after: anchor, at };
  }
  return numbers(rows);
}

/** Rows whose `n` is a multiple of 3 have the `note` "hit". `jump` chooses the row that the other requests are about. */
export async function assertAgreement(site: Site, query, expected: number[], limit: number, jump: number) {
  const ask = (op, request) => site.ask(op, { ...query, ...request });
  assert.equal((await ask('count', {})).count, expected.length, 'count');
  assert.deepEqual(await walked(site, query, limit, false), expected, 'forwards');
  assert.deepEqual(await walked(site, query, limit, true), expected, 'backwards');
  assert.deepEqual((await ask('rows', { place: { at: expected.length }, limit })).rows, [], 'past the end');
  if (expected.length === 0) return;

  const at = jump % expected.length;
  const { rows, order, more } = await ask('rows', { place: { at }, limit });
  assert.deepEqual(
    [numbers(rows), more],
    [expected.slice(at, at + limit), at + limit < expected.length],
    'by number',
  );
  assert.equal((await ask('load', { field: 'n', at })).value, expected[at], 'load');

  const { names, key } = await cellNames(site, query);
  const cellsOf = (row, fields) => fields.map((name) => row[names.indexOf(name)]);
  const numberOf = async ({ row, index }) =>
    index ?? (await ask('position', { anchor: cellsOf(row, order) })).index;
  const byKey = key.length > 0 ? [{ key: cellsOf(rows[0], key) }] : [];
  for (const request of [...byKey, { match: { field: 'n', op: 'eq', value: expected[at] } }]) {
    const hit = await ask('locate', request);
    assert.deepEqual([hit.row, await numberOf(hit)], [rows[0], at], 'locate');
  }
  for (const backwards of [false, true]) {
    const from = { at, field: 'note', ...(order.length > 0 && { anchor: cellsOf(rows[0], order) }) };
    const hit = await ask('find', { text: 'hit', fields: ['note'], from, backwards });
    const ahead = expected.map((_, step) =>
      expected.at((at + (backwards ? -1 : 1) * (step + 1)) % expected.length),
    );
    const n = ahead.find((each) => each % 3 === 0);
    assert.equal(hit.row?.[0], n, 'find');
    if (hit.row) assert.equal(await numberOf(hit), expected.indexOf(n), 'the number of a hit');
  }
}

export const noteOf = (n: number) => (n % 3 === 0 ? "'hit'" : "'miss'");
