import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { site } from '../site.js';

const AROUND = { '=': [], '<>': [1, 2], '<': [1], '<=': [1], '>': [2], '>=': [2] };

/** A type, two neighbouring values of it, and some that lie between them. */
const CASES = [
  ['time', '10:00:00', '10:00:01', ['10:00:00.4', '10:00:00.6']],
  ['time(1)', '-100:00:00.2', '-100:00:00.1', ['-100:00:00.14', '-100:00:00.16']],
  ['time', '-00:00:01', '00:00:00', ['-00:00:00.4', '-00:00:00.6']],
  [
    'datetime',
    '2031-01-01 10:00:00',
    '2031-01-01 10:00:01',
    ['2031-01-01T10:00:00.4', '2031-01-01T10:00:00.6'],
  ],
  [
    'timestamp(3) null',
    '2031-01-01 10:00:00.001Z',
    '2031-01-01 10:00:00.002Z',
    ['2031-01-01T10:00:00.0016Z'],
  ],
] as const;

forEachEngine(
  'a filter',
  (engine) => {
    const sources = { t: { table: 't' }, q: { query: 'select * from t' } };
    const open = (t, type: string, low: string, high: string) =>
      site(
        t,
        engine,
        `create table t (id integer primary key, indexed ${type}, plain ${type}, index (indexed));
         insert into t (id) with recursive r (n) as (select 3 union all select n + 1 from r where n < 300) select n from r;
         insert into t values (1, '${low}', '${low}'), (2, '${high}', '${high}')`.replaceAll("Z'", "'"),
        { sources },
      );

    for (const [type, low, high, between] of CASES) {
      it(`finds a ${type} in a list, and does not round one that lies after ${low}`, async (t) => {
        const { ids } = await open(t, type, low, high);
        for (const source of ['t', 'q']) {
          for (const field of ['indexed', 'plain']) {
            const finds = async (filter: string, expected: number[]) =>
              assert.deepEqual(await ids(source, { filter, sort: 'id' }), expected, `${source}: ${filter}`);
            await finds(`${field} in ('${low}', '${high}')`, [1, 2]);
            for (const value of between) {
              for (const [op, expected] of Object.entries(AROUND))
                await finds(`${field} ${op} '${value}'`, expected);
              await finds(`not ${field} = '${value}'`, [1, 2]);
              await finds(`${field} in ('${value}', '${high}')`, [2]);
            }
          }
        }
      });
    }

    it('does not take a small number for a year of this century', async (t) => {
      const { ids } = await open(t, 'year', '1999', '2020');
      for (const [filter, expected] of Object.entries({
        '= 20': [],
        '> 99': [1, 2],
        'in (20, 1999)': [1],
        '= 2020': [2],
      }))
        assert.deepEqual(await ids('t', { filter: `indexed ${filter}` }), expected, filter);
    });
  },
  ['mysql'],
);
