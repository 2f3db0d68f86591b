import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { forEachEngine } from '../../support/engines.js';
import { assertAgreement, noteOf, wholeOutline } from '../outlines/agreement.js';
import { Fixture } from './fixture.js';
import { assertProperty } from './seeded.js';

interface Item {
  readonly n: number;
  readonly parent: number | null;
  readonly team: number;
  readonly size: number;
}

/** The nodes that a tree of some sorted records should have. */
function modelOf(items: readonly Item[], passes: (item: Item) => boolean) {
  const stored = (item: Item) => items.find(({ n }) => n === item.parent);
  const ancestors = (item: Item, parentOf = stored) => {
    const found: Item[] = [];
    for (let at = parentOf(item); at && !found.includes(at); at = parentOf(at)) found.push(at);
    return found;
  };
  const isInCycle = (item: Item) => ancestors(item).includes(item);
  const isCut = (item: Item) =>
    isInCycle(item) && items.find((each) => ancestors(item).includes(each)) === item;
  const parentOf = (item: Item) => (isCut(item) ? undefined : stored(item));
  const shown = new Set(items.filter(passes).flatMap((item) => [item, ...ancestors(item, parentOf)]));
  const under = (parent: Item | undefined, level: number) =>
    items
      .filter((item) => shown.has(item) && parentOf(item) === parent)
      .flatMap((item, nth) => {
        const below = under(item, level + 1);
        const fault = isInCycle(item)
          ? 'cycle'
          : item.parent !== null && !stored(item)
            ? 'orphan'
            : undefined;
        const children = below.filter((node) => node.level === level + 1).length;
        return [
          {
            n: item.n,
            level,
            nth,
            count: below.length + 1,
            children,
            fault,
            onPath: !passes(item) || undefined,
          },
          ...below,
        ];
      });
  return under(undefined, 0);
}

forEachEngine('a tree', (engine) => {
  const blind = `varchar(9) ${{ sqlite: 'collate nocase', postgres: 'collate blind', mysql: '' }[engine.name]}`;
  const scope = ({ team }) => (team ? { team } : {});
  const linked = (name: string, options) => ({
    [name]: { ...options, scope, fields: { parent: { references: name } } },
  });
  const fixture = new Fixture(
    engine,
    `create table plain (n integer primary key, note varchar(9), team integer, size integer, parent integer);
     create view plain_view as select * from plain;
     create table coded (n integer, note varchar(9), team integer, size integer, parent ${blind}, code ${blind} primary key);
     create table paired (n integer, note varchar(9), team integer, size integer, parent integer, book integer, page integer,
       primary key (book, page), foreign key (book, parent) references paired (book, page));
     create table chain (n integer primary key, note varchar(9), parent integer);`,
    {
      limits: { pageRows: 9 },
      sources: {
        ...linked('plain', { table: 'plain' }),
        ...linked('viewed', { table: 'plain_view', key: ['n'] }),
        ...linked('queried', { query: 'select * from plain where n >= :least', key: ['n'] }),
        ...linked('coded', { table: 'coded' }),
        paired: { table: 'paired', scope },
        ...linked('chain', { table: 'chain', write: true }),
      },
    },
  );

  /** Records with odd and even `n` are in two books, with the same numbers of pages. */
  async function fill(source: string, given: readonly Item[]): Promise<Item[]> {
    const inBook = ({ n, parent }: Item) =>
      given.find((each) => parent !== null && each.n === parent - (parent % 2) + (n % 2))?.n ?? null;
    const items = source === 'paired' ? given.map((item) => ({ ...item, parent: inBook(item) })) : [...given];
    const table = /coded|paired/.test(source) ? source : 'plain';
    const rest = {
      plain: ({ parent }) => `${parent}`,
      coded: ({ n, parent }) => `${parent === null ? null : `'K${parent}'`}, 'k${n}'`,
      paired: ({ n }) => `null, ${n % 2}, ${n >> 1}`,
    }[table];
    const rows = items.map(
      (item) => `(${item.n}, ${noteOf(item.n)}, ${item.team}, ${item.size}, ${rest(item)})`,
    );
    const links = items.map(({ n, parent }) => `when ${n} then ${parent === null ? 'parent' : parent >> 1}`);
    await fixture.db
      .exec(`update ${table} set parent = null; delete from ${table}; insert into ${table} values ${rows};
      ${table === 'paired' ? `update paired set parent = case n ${links.join(' ')} end` : ''}`);
    return items;
  }

  const item = fc.record({
    parent: fc.option(fc.nat(17), { freq: 6 }),
    team: fc.constantFrom(1, 1, 1, 2),
    size: fc.nat(5),
  });
  const cases = fc.noBias(
    fc.record({
      given: fc
        .array(item, { minLength: 10, maxLength: 16 })
        .map((items) => items.map((each, n) => ({ ...each, n }))),
      isDescending: fc.boolean(),
      least: fc.constantFrom(0, 0, 4),
      most: fc.constantFrom(undefined, 4),
      team: fc.constantFrom(undefined, 1),
      limit: fc.integer({ min: 3, max: 9 }),
      jump: fc.nat(),
    }),
  );

  for (const [salt, source] of ['plain', 'viewed', 'queried', 'coded', 'paired'].entries()) {
    it(`of the source "${source}" shows each record once, as a model does, and every request agrees`, async () => {
      const check = async ({ given, isDescending, least, most, team, limit, jump }) => {
        const items = (await fill(source, given))
          .filter((each) => (!team || each.team === team) && (!most || each.size <= most))
          .sort((a, b) => (isDescending ? b.size - a.size : 0) || a.n - b.n);
        const expected = modelOf(items, ({ size }) => size >= least);
        const within = most && { field: 'size', op: 'le', value: most };
        const query = {
          ...{ source, params: source === 'queried' ? { least: 0 } : undefined, user: { team } },
          ...{ sort: isDescending ? 'size DESC, n' : 'n', filter: `size >= ${least}`, where: within },
          ...{ tree: { field: 'parent', within }, outline: { id: crypto.randomUUID() } },
        };
        const { nodes } = await wholeOutline(fixture.site, query);
        assert.deepEqual(
          nodes.map(({ level, nth, count, children, fault, onPath }, at) => ({
            n: expected[at]?.n,
            level,
            nth,
            count,
            children,
            fault,
            onPath,
          })),
          expected,
        );
        const order = expected.map(({ n }) => n);
        await assertAgreement(
          fixture.site,
          jump % 2 ? query : { ...query, outline: undefined },
          order,
          limit,
          jump,
        );
        const each = [...order.keys()].filter((at) => at % 2).reverse();
        const { rows } = await fixture.site.ask('rows', { ...query, place: { each }, limit: 9 });
        assert.deepEqual(
          rows.map(([n]) => n),
          each.map((at) => order[at]),
        );
        for (const { key, children, line } of nodes.filter((node) => node.children > 1).slice(0, 1)) {
          const picked = await fixture.site.ask('outline', {
            ...query,
            picks: [{ under: key, nth: 1, size: 99 }],
          });
          const own = (all) => all.filter(({ parent, nth }) => parent === line && nth > 0);
          assert.deepEqual([own(picked.nodes), own(picked.nodes).length], [own(nodes), children - 1]);
        }
      };
      await assertProperty(cases, check, { runs: 2, salt });
    });
  }

  it('may be 5,000 deep, and is read anew when one of its records has gone', async () => {
    const rows = Array.from({ length: 5000 }, (_, n) => `(${n}, 'miss', ${n ? n - 1 : null})`);
    await fixture.db.exec(`insert into chain values ${rows}`);
    const query = { source: 'chain', tree: { field: 'parent' }, filter: 'n = 4999', outline: { id: 'deep' } };
    const { nodes, count } = await fixture.site.ask('outline', { ...query, picks: [{ key: [4999] }] });
    assert.deepEqual([count, nodes.length, nodes.at(-1).level], [5000, 5000, 4999]);
    await fixture.db.exec('delete from chain where n = 4997');
    assert.deepEqual(await fixture.site.ids('chain', { ...query, place: { end: true } }), [4998, 4999]);
    const after = await fixture.site.ask('outline', { ...query, picks: [{ record: 0 }] });
    assert.deepEqual([after.count, after.nodes[0].fault], [2, 'orphan']);
  });
});
