import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { DataError } from '../../../src/binding/index.js';
import { asUser, partsSql, serve } from './shop.js';

const linesOf = async (response: Response) => (await response.text()).trimEnd().split('\r\n');

describe('export()', () => {
  it("gives all rows of the filter and sort in force, a view's filter included", async () => {
    const cursor = await (await serve(partsSql(700))).open();
    Object.assign(cursor, { filter: 'qty < 2', sort: 'id DESC' });
    void asUser(cursor, (commands) => commands.narrow({}, { field: 'id', op: 'gt', value: 7 }));
    const response = await cursor.export({ format: 'csv' });
    assert.match(response.headers.get('content-type')!, /^text\/csv/);
    const lines = await linesOf(response);
    assert.deepEqual(lines.slice(0, 2), ['id,name,qty,note', '700,part 0700,0,']);
    assert.deepEqual([lines.length, lines.at(-1)], [199, '8,part 0008,1,']);
  });

  it('writes the fields that are asked for, with a semicolon', async () => {
    const cursor = await (await serve(partsSql(1))).open();
    const response = await cursor.export({ format: 'csv', fields: ['qty', 'name'], delimiter: ';' });
    assert.deepEqual(await linesOf(response), ['qty;name', '1;part 0001']);
  });

  it("sends the source's headers, and rejects with the server's refusal", async () => {
    const shop = await serve(partsSql(1), { authenticate: (request) => request.headers.has('x-user') });
    let headers: Record<string, string> = { 'x-user': 'a' };
    const cursor = await shop.open({ headers: () => headers });
    assert.equal((await linesOf(await cursor.export({ format: 'csv' }))).length, 2);
    headers = {};
    await assert.rejects(
      cursor.export({ format: 'csv' }),
      (error) => error instanceof DataError && error.code === 'unauthenticated',
    );
  });

  it('rejects an unknown format, and a closed source, without a request', async () => {
    const shop = await serve(partsSql(1));
    const cursor = await shop.open();
    await assert.rejects(cursor.export({ format: 'pdf' }), { name: 'DataError', message: /"pdf"/ });
    await cursor.close();
    await assert.rejects(cursor.export({ format: 'csv' }), { name: 'DataError', message: /no records/ });
    assert.deepEqual(shop.sent('export'), []);
  });
});
