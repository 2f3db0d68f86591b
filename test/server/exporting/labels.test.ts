import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { site, type Site } from '../site.js';

const DDL = `create table maker (id integer primary key, name varchar(20), owner integer);
  create table tag (id integer primary key, name varchar(20));
  create table tool (id integer primary key, maker_id integer, size decimal(4, 2), foreign key (maker_id) references maker (id));
  create table tool_tag (tool_id integer not null, tag_id integer not null, primary key (tool_id, tag_id),
    foreign key (tool_id) references tool (id), foreign key (tag_id) references tag (id));
  insert into maker values (1, '=Acme, Inc.', 7), (2, 'Secret', 8);
  insert into tag values (1, 'Sharp'), (2, 'Heavy');
  insert into tool values (1, 1, 1.5), (2, 2, 2), (3, null, null);
  insert into tool_tag values (1, 1), (1, 2)`;

const sources = {
  maker: { table: 'maker', hidden: ['owner'], scope: (user) => ({ owner: user.id }) },
  ...{ tool: { table: 'tool' }, tag: { table: 'tag' }, tool_tag: { table: 'tool_tag' } },
};
const REQUEST = { source: 'tool', format: 'csv', user: { id: 7 } };

const lines = async ({ fetch }: Site, request: object) =>
  (await (await fetch('export', { ...REQUEST, ...request })).text()).split('\r\n').slice(1, -1);

forEachEngine('labels in an export', (engine) => {
  it("stand for keys and choices, and a key outside the user's scope stays a key", async (t) => {
    const shop = await site(t, engine, DDL, { sources });
    const fields = ['maker_id', 'maker_id', 'size', 'tool_tag[]'];
    const shown = [
      {},
      { lookup: { source: 'maker' } },
      { choices: [['1.5', 'Small']] },
      { lookup: { source: 'tag' } },
    ];
    assert.deepEqual(await lines(shop, { fields, shown, related: ['tool_tag[]'] }), [
      `1,"'=Acme, Inc.",Small,"Heavy, Sharp"`,
      '2,2,2.00,',
      ',,,',
    ]);
  });

  it('are refused where a lookup would be', async (t) => {
    const shop = await site(t, engine, DDL, { sources });
    const refusal = async (lookup: object, user: object = REQUEST.user) =>
      (await shop.refusal('export', { ...REQUEST, user, fields: ['maker_id'], shown: [{ lookup }] })).message;
    assert.match(await refusal({ source: 'maker', label: 'owner' }), /no field "owner"/);
    assert.match(await refusal({ source: 'maker' }, {}), /do not have access/);
  });

  it('are read once for each key, however many rows have it', async (t) => {
    const rows = Array.from({ length: 9000 }, (_, at) => `(${at + 4}, 1, 0)`);
    const shop = await site(t, engine, `${DDL}; insert into tool values ${rows}`, { sources });
    shop.statements();
    const request = { fields: ['maker_id'], shown: [{ lookup: { source: 'maker' } }], filter: 'id > 3' };
    assert.deepEqual(await lines(shop, request), Array(9000).fill(`"'=Acme, Inc."`));
    assert.equal(shop.statements().filter(({ sql }) => sql.includes('group by')).length, 1);
  });
});
