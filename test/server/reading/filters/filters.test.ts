import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { forEachEngine } from '../../../support/engines.js';
import { insert, site, type Site } from '../../site.js';

forEachEngine('filters and searches', (engine) => {
  const { types } = engine;
  let items: Site;
  const cleanups: (() => unknown)[] = [];
  after(() => Promise.all(cleanups.map((cleanup) => cleanup())));
  before(async () => {
    items = await site(
      { after: (cleanup) => cleanups.push(cleanup) },
      engine,
      `create table item (id integer primary key, name varchar(30), "limit" integer, price decimal(8,2), done boolean,
         made ${types.datetime}, seen ${types.instant} null, doc ${types.json}, photo ${types.blob}, tag varchar(9));
       create view plain as select name, tag from item`,
    );
    const rows = [
      { name: 'red', limit: 1, price: '12.5', done: true, made: '2031-01-09T08:00:00', tag: 'blue' },
      { name: 'blue', limit: 5, price: '0.99', done: false, seen: '2031-01-09T23:30:00Z', doc: '{"a": 1}' },
      {
        name: 'red,blue',
        limit: 9,
        made: '2031-01-10T00:00:00',
        seen: '2031-01-09T21:59:59.5Z',
        tag: 'Blue',
      },
      { name: 'Ёлка [50%_!*]' },
      { name: 'réd' },
    ];
    await items.ask('write', { changes: rows.map((row, at) => insert('item', { id: at + 1, ...row })) });
  });
  const passing = (question) =>
    items.ids('item', typeof question === 'string' ? { filter: question } : question);
  const where = (field, op, value) => ({ where: { field, op, value } });

  it('compares by the type of each field', async () => {
    for (const [filter, expected] of [
      ['limit > 4', [2, 3]],
      ['"limit" > 4.5 and "limit" < 99999999999999999999', [2, 3]],
      ['price = 12.50 or price < 1', [1, 2]],
      ['price > 0.985', [1, 2]],
      ['done = true', [1]],
      ['done = false', [2]],
      ['done is null and not (id between 4 and 5)', [3]],
      ["made >= '2031-01-10'", [3]],
      ["made = '2031-01-09 08:00'", [1]],
      ["made <> '2031-01-09 08:00'", [3]],
      ["name in ('red,blue')", [3]],
      ["name like 'b%' or id like '5'", [2, 5]],
      ['"limit" > id', [2, 3]],
      ['name = 0', []],
    ] as const) {
      assert.deepEqual(await passing(filter), expected, filter);
    }
  });

  it('takes trees, with NULL and empty lists, together with the text', async () => {
    assert.deepEqual(await passing(where('price', 'ne', null)), [1, 2]);
    assert.deepEqual(await passing(where('limit', 'in', [])), []);
    assert.deepEqual(await passing(where('limit', 'in', [null, { integer: '9' }])), [3, 4, 5]);
    assert.deepEqual(await passing({ ...where('limit', 'is-null', false), filter: 'id > 1' }), [2, 3]);
  });

  it('takes as many conditions as the limits allow', async () => {
    for (const op of ['eq', 'ge']) {
      const or = Array.from({ length: 1500 }, (_, i) => ({
        field: op === 'eq' ? 'id' : 'limit',
        op,
        value: i + 5,
      }));
      assert.deepEqual(await passing({ where: { or } }), op === 'eq' ? [5] : [2, 3]);
    }
  });

  it("reads an instant in the viewer's zone", async () => {
    const timeZone = 'Europe/Helsinki';
    assert.deepEqual(
      await passing({ filter: "seen >= '2031-01-10' and seen < '2031-01-11'", timeZone }),
      [2],
    );
    assert.deepEqual(await passing({ filter: "seen = '2031-01-10'", timeZone }), [2]);
    assert.deepEqual(await passing({ filter: "seen = '2031-01-09T22:59:59.50+01:00'", timeZone }), [3]);
    assert.deepEqual(await passing("seen >= '2031-01-10'"), []);
    const unknown = { source: 'item', filter: "seen > '2031-01-10'", timeZone: 'Mars/Olympus' };
    assert.match((await items.refusal('count', unknown)).message, /zone/i);
  });

  it('takes the offset or unknown zone that an older page sends', async () => {
    const onDay = (day: number, timeZone: string) => passing({ filter: `day(seen) = ${day}`, timeZone });
    for (const timeZone of ['+03:00', 'GMT+03:00', '+0300', '+05:30']) {
      assert.deepEqual(await onDay(10, timeZone), [2, 3], timeZone);
      assert.deepEqual(await passing({ filter: "seen = '2031-01-10'", timeZone }), [2, 3], timeZone);
    }
    for (const timeZone of ['-03:00', 'Etc/Unknown', 'Factory'])
      assert.deepEqual(await onDay(10, timeZone), [], timeZone);
    for (const timeZone of ['+01:23', '+15:00', '\u221203:00'])
      assert.match((await items.refusal('count', { source: 'item', timeZone })).message, /IANA/);
  });

  it('finds text in any letter case and alphabet, with no special characters', async () => {
    for (const text of ['ёлка', 'ЁЛКА [5', '%', '_', '!', 'А [50%_!*]']) {
      assert.deepEqual(await passing(where('name', 'contains', text)), [4], text);
    }
    assert.deepEqual(await passing(where('name', 'contains', 'RED')), [1, 3]);
    assert.deepEqual(await passing(where('name', 'starts-with', 'BL')), [2]);
    assert.deepEqual(await passing(where('name', 'starts-with', 'RÉ')), [5]);
    assert.deepEqual(await passing(where('name', 'contains', '\\')), []);
    assert.deepEqual(await passing(where('doc', 'contains', '"A"')), [2]);
  });

  it('takes a backslash at the end of a pattern as itself', async () => {
    for (const pattern of ['r\\', 'r\\\\', 'r\\\\\\'])
      assert.deepEqual(await passing(where('name', 'like', pattern)), []);
  });

  it('refuses a value that its field cannot be compared with, by name', async () => {
    for (const filter of ["id = 'one'", "made > 'soon'", 'done = 7', 'price < name', "photo like 'x'"]) {
      const { code, field } = await items.refusal('count', { source: 'item', filter });
      assert.deepEqual([code, field], ['invalid', filter.split(' ')[0]]);
    }
  });

  it('answers or refuses any value for any field, and never fails', async () => {
    const values = [
      '\0',
      'NaN',
      '1e400',
      '9'.repeat(99),
      '0000-01-01',
      '\\',
      '😀',
      1e300,
      true,
      { bytes: 'AA==' },
    ];
    const fields = ['id', 'name', 'price', 'done', 'made', 'seen', 'doc', 'photo'];
    for (const field of fields) {
      for (const value of values) {
        const requests = [
          ...['lt', 'like', 'contains'].map((op) => ({ ...where(field, op, value), place: { at: 0 } })),
          { where: { field, op: 'eq', other: fields[values.indexOf(value) % 8] }, place: { at: 0 } },
          { sort: field, place: { before: [value, 1] } },
        ];
        for (const request of requests) {
          const { error } = await items.send('rows', { source: 'item', limit: 1, ...request });
          assert.notEqual(error?.code, 'internal', `${JSON.stringify(request)}: ${items.errors.at(-1)}`);
        }
      }
    }
  });

  const find = async (request) => {
    const hit = await items.ask('find', {
      source: 'item',
      text: 'blue',
      fields: ['name', 'tag'],
      ...request,
    });
    return hit.row && [hit.index ?? hit.row[0], hit.field];
  };

  it('finds cell after cell, and wraps', async () => {
    const cells = [
      [1, 'tag'],
      [2, 'name'],
      [3, 'name'],
      [3, 'tag'],
    ];
    assert.deepEqual(await find({}), cells[0]);
    assert.deepEqual(await find({ backwards: true }), cells[3]);
    for (const [at, [id, field]] of cells.entries()) {
      const from = { anchor: [id], field };
      assert.deepEqual(await find({ from }), cells[(at + 1) % 4]);
      assert.deepEqual(await find({ from, backwards: true }), cells[(at + 3) % 4]);
    }
    assert.deepEqual(await find({ from: { anchor: [3] } }), [3, 'name']);
  });

  it('finds the starting cell last, and heeds case, the filter and numbers', async () => {
    assert.deepEqual(await find({ text: 'ёлка', from: { anchor: [4], field: 'name' } }), [4, 'name']);
    assert.deepEqual(await find({ text: 'Blue', caseSensitive: true }), [3, 'tag']);
    assert.deepEqual(await find({ text: '12.50', fields: ['photo', 'price'] }), [1, 'price']);
    assert.equal(await find({ filter: 'id > 3' }), null);
  });

  it('finds by row number in a source without a key', async () => {
    const question = { source: 'plain', filter: 'tag is not null', sort: 'name' };
    assert.deepEqual(await find({ ...question, from: { at: 0, field: 'tag' } }), [1, 'name']);
    assert.deepEqual(await find({ ...question, from: { at: 1, field: 'tag' } }), [0, 'tag']);
    assert.deepEqual(await find({ ...question, from: { at: 1, field: 'name' }, backwards: true }), [
      0,
      'tag',
    ]);
  });
});
