import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { DEFAULT_LIMITS } from '../../../src/server/limits.js';
import { requestDecoder } from '../../../src/server/requests/request-decoder.js';

const decodeBody = (body, limits = {}) =>
  requestDecoder({ ...DEFAULT_LIMITS, ...limits })(Buffer.from(body)).decode();
const decode = (request, limits = {}) =>
  decodeBody(JSON.stringify({ v: 1, source: 't', ...request }), limits);

const rows = { op: 'rows', place: { at: 0 }, limit: 1 };
const leaf = { field: 'a', op: 'eq', value: 1 };
const insert = { source: 't', operation: 'insert', values: [] };
const write = (change) => ({ op: 'write', id: 'a', changes: [{ ...insert, ...change }] });
const nest = (levels) => (levels ? { and: [nest(levels - 1)] } : leaf);

describe('requestDecoder', () => {
  it('keeps every name and value as it was sent', () => {
    const params = JSON.parse('{ "__proto__": { "integer": "-9007199254740993" }, "constructor": null }');
    const change = {
      source: '__proto__',
      params,
      where: { not: { or: [leaf, { field: 'a', op: 'lt', other: 'b' }, { field: 'a', op: 'is-null' }] } },
      timeZone: 'Asia/Kolkata',
      operation: 'update',
      key: [{ bytes: 'AA==' }, { real: '-Infinity' }, { real: 1.5 }],
      values: [['__proto__', { text: '["\\' }]],
      original: [['__proto__', { size: 9000, preview: 'a', digest: 'd' }]],
    };
    assert.deepEqual(decode(write(change)), write(change));
  });

  it('drops members that it does not know, and shortens a page to the limit', () => {
    assert.deepEqual(decode({ ...rows, limit: 1e9, colour: 'red' }, { pageRows: 7 }), {
      ...rows,
      source: 't',
      limit: 7,
    });
  });

  it('refuses a body that is not a JSON object in UTF-8', () => {
    for (const body of ['', '{"v":1', Buffer.from('{"v":1,"op":"count","source":"\xff"}', 'latin1')]) {
      assert.throws(() => decodeBody(body), { code: 'invalid', message: /not valid JSON/ });
    }
    for (const body of ['null', '[]', '1']) assert.throws(() => decodeBody(body), /must be a JSON object/);
  });

  it('refuses a number that JSON would turn into infinity', () => {
    assert.throws(
      () => decodeBody('{"v":1,"op":"labels","source":"t","keys":[1e999]}'),
      /value at keys\[0\]/,
    );
  });

  it('names what is wrong with a request, and where', () => {
    for (const [request, message] of [
      [{ v: 2, op: 'sources' }, /version 1/],
      [{ op: 'constructor' }, /"op" of a request must be one of: sources, describe/],
      [{ op: 'count', source: undefined }, /lacks source\./],
      [{ op: 'count', filter: 1 }, /text at filter\./],
      [{ op: 'count', timeZone: 'Mars/Olympus' }, /time zone/],
      [{ op: 'count', params: { a: [] } }, /at params\./],
      [{ ...rows, limit: 0 }, /1 or more, at limit/],
      [{ ...rows, place: [] }, /object at place/],
      [{ ...rows, place: { at: -1 } }, /at place\.at/],
      [{ ...rows, place: { after: [], before: [] } }, /exactly one of/],
      [{ ...rows, where: { or: [leaf, { field: 'a', op: 'eq' }] } }, /"value" or "other" at where\.or\[1\]/],
      [{ ...rows, where: { ...leaf, and: [] } }, /exactly one of/],
      [{ ...rows, where: { ...leaf, op: '=' } }, /"op" of a condition must be one of: eq/],
      [{ ...rows, where: { ...leaf, op: 'between', value: [1, 2, 3] } }, /two values/],
      [{ op: 'position', anchor: [{ size: 1, preview: '*', binary: true }] }, /value at anchor\[0\]/],
      [{ op: 'locate' }, /"key" or "match"/],
      [{ op: 'load', field: 'a', key: [1], at: 0 }, /"key" or "at"/],
      [{ ...write({}), id: '' }, /characters at id/],
      [write({ operation: 'upsert' }), /insert, update or delete at changes\[0\]/],
      [write({ values: [['a']] }), /pair .* at changes\[0\]\.values\[0\]/],
    ] as const) {
      assert.throws(() => decode(request), { code: 'invalid', message });
    }
  });

  it('refuses a malformed value, and an excerpt as a value to write', () => {
    for (const value of [
      {},
      [],
      { integer: '1.5' },
      { integer: 1 },
      { real: '' },
      { bytes: 'A' },
      { bytes: '**==' },
      { text: 1 },
      { text: 'a', real: 1 },
      { size: 1, preview: 'a' },
    ]) {
      assert.throws(
        () => decode(write({ values: [['a', value]] })),
        /needs a value at changes\[0\]\.values\[0\]\[1\]/,
      );
    }
  });

  it('takes a request at each limit, and refuses one just past it', () => {
    const many = (length, item) => Array.from({ length }, () => item);
    for (const [limit, make] of [
      ['changes', (n) => ({ op: 'write', id: 'a', changes: many(n, insert) })],
      ['filterLength', (n) => ({ op: 'count', filter: 'a'.repeat(n) })],
      ['filterLength', (n) => ({ op: 'count', sort: 'a'.repeat(n) })],
      ['filterLength', (n) => ({ op: 'find', fields: [], text: 'a'.repeat(n) })],
      ['filterLength', (n) => ({ op: 'choices', limit: 1, search: 'a'.repeat(n) })],
      ['filterLength', (n) => ({ op: 'count', where: { field: 'a', op: 'like', value: 'a'.repeat(n) } })],
      ['filterDepth', (n) => write({ where: nest(n) })],
      ['filterDepth', (n) => ({ op: 'locate', match: nest(n) })],
      ['listLength', (n) => ({ op: 'count', where: { or: [{ and: many(n - 1, leaf) }, leaf] } })],
      [
        'listLength',
        (n) => ({
          op: 'count',
          where: { or: [n - 1, 1].map((k) => ({ field: 'a', op: 'in', value: many(k, 1) })) },
        }),
      ],
      ['listLength', (n) => ({ op: 'labels', keys: many(n, 1) })],
      ['listLength', (n) => ({ op: 'count', params: many(n, 1) })],
    ] as const) {
      assert.ok(decode(make(30), { [limit]: 30 }));
      assert.throws(() => decode(make(31), { [limit]: 30 }), { code: 'limit', message: /at most 30/ });
    }
  });

  it('refuses deep nesting before parsing it, and does not count brackets in text', () => {
    assert.throws(() => decodeBody('['.repeat(1e6)), { code: 'limit' });
    assert.throws(() => decodeBody(`{"v":1,"op":"count","where":${'{"not":'.repeat(1e5)}`), {
      code: 'limit',
    });
    assert.ok(decode({ op: 'count', filter: `\\"${'['.repeat(1000)}` }));
  });

  it('checks a blob of the largest size', () => {
    assert.ok(
      decode(
        write({ values: [['a', { bytes: Buffer.alloc(DEFAULT_LIMITS.blobBytes).toString('base64') }]] }),
      ),
    );
  });
});
