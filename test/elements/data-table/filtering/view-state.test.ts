import { expect } from '@open-wc/testing';
import { until } from '../mount.js';
import { filterable } from './filters.js';

const SQL = `
  create table wood (id integer primary key, name text);
  insert into wood values (1, 'Ash'), (2, 'Oak');
  create table item (id integer primary key, name text, wood integer references wood, serial bigint);
  insert into item values (1, 'bench', 1, 9007199254740992), (2, 'beam', 2, 9007199254740993),
    (3, 'bed', 2, 9007199254740994), (4, 'stool', 2, 9007199254740995), (5, 'bead', 1, 9007199254740996)`;
const items = () => filterable({ sql: SQL, from: 'item', table: { lookups: true } });
const restore = (t, state) => t.source.cursor.binding.input.run((commands) => commands.restore(state));
const stateOf = (t) => JSON.parse(JSON.stringify(t.source.cursor.binding.viewState));

describe('a view state', () => {
  it('brings the sort, the filters and the current record to another page, through JSON', async () => {
    const first = await items();
    await first.filter(1, 'be');
    await first.filter(3, '> 9007199254740992');
    await first.open(2);
    await until(() => first.options().includes('Oak'));
    await first.tick('Oak');
    first.source.sort = 'id DESC';
    await first.source.last();
    await first.settle();
    const [state, chips] = [stateOf(first), first.chips()];
    first.page.remove();

    const t = await items();
    await t.filter(0, '4');
    expect(await restore(t, state)).to.equal(true);
    await t.settle();
    expect([t.ids(), t.source.record.value('id'), t.source.sort]).to.eql([[3, 2], 2, 'id DESC']);
    expect([t.chips(), stateOf(t)]).to.eql([chips, state]);
    expect(await t.filter(1, '')).to.eql([4, 3, 2]);
  });

  it('says so when its record is not among the rows', async () => {
    const t = await items();
    expect(await restore(t, { filters: [{ field: 'id', op: 'lt', value: 3 }], key: [4] })).to.equal(false);
    await t.settle();
    expect([t.ids(), t.source.error.code]).to.eql([[1, 2], 'not-found']);
  });

  it('changes nothing while a draft cannot be saved', async () => {
    const t = await items();
    await t.source.setValue('wood', 99);
    expect(await restore(t, { sort: 'name', filters: [], key: [4] })).to.equal(false);
    expect([t.source.mode, stateOf(t)]).to.eql(['update', { filters: [], key: [1] }]);
  });
});
