import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { insert, site, type Site } from '../site.js';

/** The file after its byte order mark. */
async function csv({ fetch }: Site, source: string, request = {}): Promise<string> {
  const response = await fetch('export', { source, format: 'csv', ...request });
  const text = Buffer.from(await response.arrayBuffer()).toString();
  assert.equal(text[0], '\ufeff', text);
  return text.slice(1);
}
const lines = (...records: string[]): string => records.map((record) => `${record}\r\n`).join('');

forEachEngine('the content of an export', (engine) => {
  const { key, double, datetime, instant, longText, blob } = engine.types;

  it('writes each type as spreadsheets read it, and loses no digit', async (t) => {
    const shop = await site(
      t,
      engine,
      `create table thing (id ${key}, big bigint, price decimal(12, 2), ratio ${double}, done boolean, day date,
        made ${datetime}, seen ${instant} null, data ${blob}, name varchar(20))`,
    );
    const full = {
      big: '-9007199254740993',
      price: '-37.5',
      ratio: -0.1,
      done: true,
      day: '2031-03-01',
      made: '2031-07-04T09:15:00.25',
      seen: '2031-01-09T23:30:00.5Z',
      data: 'AB7/',
      name: 'Ёж é 🦔',
    };
    const changes = [full, { name: '', seen: '2031-07-09T23:30:00Z' }, {}].map((row) => insert('thing', row));
    await shop.ask('write', { changes });
    assert.equal(
      await csv(shop, 'thing', { timeZone: 'Europe/Helsinki' }),
      lines(
        'id,big,price,ratio,done,day,made,seen,data,name',
        '1,-9007199254740993,-37.50,-0.1,true,2031-03-01,2031-07-04 09:15:00.25,2031-01-10 01:30:00.5+02:00,0x001eff,Ёж é 🦔',
        '2,,,,,,,2031-07-10 02:30:00+03:00,,""',
        '3,,,,,,,,,',
      ),
    );
    const seen = (timeZone?: string) => csv(shop, 'thing', { fields: ['seen'], filter: 'id = 2', timeZone });
    assert.equal(await seen('America/St_Johns'), lines('seen', '2031-07-09 21:00:00-02:30'));
    assert.equal(await seen(), lines('seen', '2031-07-09 23:30:00+00:00'));
  });

  it('writes a decimal comma in numbers alone, and quotes them only between commas', async (t) => {
    const shop = await site(
      t,
      engine,
      `create table thing (id ${key}, price decimal(12, 2), ratio ${double}, made ${datetime}, name varchar(20))`,
    );
    const changes = [
      { price: '-1234567.5', ratio: -0.1, made: '2031-07-04T09:15:00.25', name: '7.77' },
      { price: '7.77', ratio: 1.5e-7, name: '1,5\n=1' },
      { ratio: 2, name: '' },
    ].map((row) => insert('thing', row));
    await shop.ask('write', { changes });
    assert.equal(
      await csv(shop, 'thing', { delimiter: ';', decimal: ',' }),
      lines(
        'id;price;ratio;made;name',
        '1;-1234567,50;-0,1;2031-07-04 09:15:00.25;7.77',
        '2;7,77;1,5e-7;;"1,5\n=1"',
        '3;;2;;""',
      ),
    );
    assert.equal(
      await csv(shop, 'thing', { fields: ['id', 'price'], decimal: ',' }),
      lines('id,price', '1,"-1234567,50"', '2,"7,77"', '3,'),
    );
  });

  it('keeps text as text, whole, also in a header', async (t) => {
    const shop = await site(t, engine, `create table note (id ${key}, body ${longText})`);
    const long = 'é'.repeat(300_000);
    const cases = [
      ['=2+2', "'=2+2"],
      ['+1', "'+1"],
      ['-37.5', "'-37.5"],
      ['@a', "'@a"],
      [' =1', `"' =1"`],
      [' a', '" a"'],
      ['a ', '"a "'],
      ['a\u00a0', '"a\u00a0"'],
      ['e\u0301', '"e\u0301"'],
      ['\u212b', '"\u212b"'],
      ['6" pipe', '"6"" pipe"'],
      ['\t1', `"'\t1"`],
      ['\r1', `"'\r1"`],
      ['a;=1', '"a;=1"'],
      ['a,b', '"a,b"'],
      ['top\n6" pipe\tend', '"top\n6"" pipe\tend"'],
      ['1-2', '1-2'],
      [long, long],
    ];
    await shop.ask('write', { changes: cases.map(([body]) => insert('note', { body })) });
    assert.equal(
      await csv(shop, 'note', { fields: ['body', 'ID'], headers: ['=Body', 'No.'], delimiter: ';' }),
      lines("'=Body;No.", ...cases.map(([, text], at) => `${text};${at + 1}`)),
    );
  });

  it('has each row once under ties, with a key or without, in the order of the pages', async (t) => {
    const rows = Array.from({ length: 2500 }, (_, at) => `(${at}, ${at % 3 === 0}, '${'p'.repeat(99)}')`);
    const shop = await site(
      t,
      engine,
      `create table keyed (id integer primary key, done boolean, pad text); insert into keyed values ${rows};
      create table bare as select * from keyed; insert into bare select * from keyed where id < 5`,
    );
    for (const source of ['keyed', 'bare']) {
      const question = { sort: 'done desc', filter: 'id > 1' };
      const pages = await Promise.all(
        [0, 1000, 2000].map((at) => shop.ids(source, { ...question, place: { at } })),
      );
      const exported = (await csv(shop, source, question)).split('\r\n').slice(1, -1);
      assert.deepEqual(
        exported.map((line) => parseInt(line)),
        pages.flat(),
      );
      assert.equal(exported.length, source === 'bare' ? 2501 : 2498);
    }
  });

  it('keeps to the scope and the parameters, and leaves out hidden fields', async (t) => {
    const mine = {
      query: 'select * from note where id > ?',
      key: ['id'],
      hidden: ['owner'],
      scope: (user) => ({ owner: user.id }),
    };
    const ddl =
      'create table note (id integer primary key, owner integer); insert into note values (1, 7), (2, 7), (3, 8)';
    const shop = await site(t, engine, ddl, { sources: { mine } });
    const request = { source: 'mine', format: 'csv', params: [1], user: { id: 7 } };
    assert.equal(await csv(shop, 'mine', request), lines('id', '2'));
    assert.equal(await csv(shop, 'mine', { ...request, user: { id: 9 } }), lines('id'));
    for (const [mistake, message] of [
      [{ fields: ['owner'] }, /There is no field "owner"/],
      [{ user: {} }, /do not have access/],
      [{ fields: Array(5).fill('id') }, /list id at most 4 times/],
      [{ fields: [] }, /at least one field/],
      [{ headers: ['a', 'b'] }, /one header for each field/],
      [{ delimiter: '|' }, /a comma or a semicolon/],
      [{ decimal: ';' }, /a point or a comma/],
      [{ format: 'pdf' }, /needs "csv" or "xlsx"/],
      [{ locale: 'en_US' }, /needs a language/],
      [{ shown: [{ format: 'currency' }] }, /code of three letters/],
    ] as const)
      assert.match((await shop.refusal('export', { ...request, ...mistake })).message, message);
  });

  it('follows a table that has lost a column', async (t) => {
    const shop = await site(
      t,
      engine,
      'create table note (id integer, old integer); insert into note values (1, 2)',
    );
    await shop.db.exec('alter table note drop column old');
    assert.equal(await csv(shop, 'note'), lines('id', '1'));
  });

  if (engine.name === 'sqlite') {
    it('takes a text for text, and a number for a number, in any column', async (t) => {
      const ddl = `create table odd (n decimal(5, 2), free, "__proto__" real); insert into odd values ('=1+1', -5, -9e999)`;
      assert.equal(
        await csv(await site(t, engine, ddl), 'odd'),
        lines('n,free,__proto__', "'=1+1,-5,'-Infinity"),
      );
    });

    it('gives the decimal comma to a number, and never to a text, in any column', async (t) => {
      const ddl = `create table odd (n decimal(5, 2), free); insert into odd values ('1.2.3', -5.5)`;
      const request = { delimiter: ';', decimal: ',' };
      assert.equal(await csv(await site(t, engine, ddl), 'odd', request), lines('n;free', '1.2.3;-5,5'));
    });
  }
});
