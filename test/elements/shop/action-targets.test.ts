import { expect } from '@open-wc/testing';
import { click, columns, fields, press, shopScreen, source, table, until } from './shop-screen.js';

const actions = {
  hold: { label: 'Hold', sets: { note: 'held' } },
  due: { label: 'Due', input: { due_on: { type: 'date', default: 'today()' } } },
};
const screen = (filter = 'shipped_on IS NULL') =>
  shopScreen(
    source(
      'orders',
      `<data-navigator buttons="actions"></data-navigator>${table(columns('id', 'note'), 'selectable')}${fields('code')}`,
      `filter="${filter}"`,
    ),
    { sources: { orders: { actions } } },
  );
const held = (s) => s.stored("select id from orders where note = 'held' order by id");
const attempts = (s) => new Set(s.requests('action').map(({ id }) => id)).size;

async function loseNextAnswer(s) {
  let losses = 1;
  s.orders.fetch = async (url, init) => {
    const response = await s.network.fetch(url, init);
    if (JSON.parse(init.body).op === 'action' && losses-- > 0) throw new TypeError('Failed to fetch');
    return response;
  };
  await s.settle();
}

describe('the records of an action', () => {
  it('are not the current one when the selected one turns out to be gone', async () => {
    const s = await screen();
    await s.click(s.table().check(2));
    await s.db.query('delete from orders where id = 4');
    const release = s.network.hold(({ op, where }) => op === 'rows' && !!where);
    void s.orders.refresh();
    await until(() => s.requests('rows').some(({ where }) => where));
    await click(s.button('action-hold'));
    release();
    await s.settle();
    expect([await held(s), s.orders.error.message]).to.eql([[], 'No record is chosen.']);
  });

  it('are not the current one after a script has selected only missing ones', async () => {
    const s = await screen();
    await s.orders.select([[99]]);
    expect([await s.orders.run('hold'), await held(s)]).to.eql([false, []]);
    expect([await s.orders.run('hold'), await held(s)]).to.eql([true, ['1']]);
  });

  it('do not grow by the new record that is saved on the way', async () => {
    const s = await screen();
    await s.orders.selectAll();
    await s.orders.insert();
    await s.retype('code', 'NEW');
    await s.click(s.button('action-hold'));
    expect([await held(s), s.orders.error.code]).to.eql([[], 'conflict']);
  });
});

describe('an action whose answer is lost', () => {
  it('keeps its id after a sort', async () => {
    const s = await screen();
    await s.click(s.table().check(1));
    await loseNextAnswer(s);
    await s.orders.run('hold');
    s.orders.sort = 'note';
    await s.settle();
    expect([await s.orders.run('hold'), attempts(s)]).to.eql([true, 1]);
  });

  it('keeps its id when all records are chosen, and have become more', async () => {
    const s = await screen();
    await s.orders.selectAll();
    await loseNextAnswer(s);
    await s.orders.run('hold');
    await s.db.query('insert into orders (id) values (9)');
    await s.orders.refresh();
    await s.settle();
    expect([await s.orders.run('hold'), attempts(s), await held(s)]).to.eql([true, 1, ['1', '2', '4']]);
  });

  it('warns once before it goes to the record that has taken the place of its own', async () => {
    const s = await screen('shipped_on IS NULL AND note IS NULL');
    await loseNextAnswer(s);
    await s.orders.run('hold');
    await s.orders.refresh();
    expect([await s.orders.run('hold'), await held(s)]).to.eql([false, ['1']]);
    expect(s.orders.error.message).to.contain('"Hold" may have been run already');
    expect([await s.orders.run('hold'), await held(s)]).to.eql([true, ['1', '4']]);
  });

  it('offers an emptied default as empty', async () => {
    const s = await screen();
    await loseNextAnswer(s);
    const shown = [];
    for (const keys of [['Backspace', 'Enter'], ['Enter']]) {
      const running = s.orders.run('due');
      await until(s.dialog);
      const input = s.dialog().querySelector('[part~=control]');
      shown.push(input.value !== '');
      input.select();
      await press(...keys);
      await running;
      await until(() => !s.dialog());
    }
    expect([shown, attempts(s)]).to.eql([[true, false], 1]);
  });
});
