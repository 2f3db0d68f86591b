import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import fc from 'fast-check';
import { connect, createEndpoint } from '../../../src/server/index.js';
import { forEachEngine } from '../../support/engines.js';
import { post } from '../http/test-endpoint.js';
import { damaged, filterText, wellFormed } from './arbitrary-requests.js';

// For a longer hunt: FUZZ_SEED=7 FUZZ_RUNS=20000 npm test -- test/server/requests/fuzz.test.ts
const seed = Number(process.env.FUZZ_SEED ?? 1);
const numRuns = Number(process.env.FUZZ_RUNS ?? 600);

forEachEngine('any request gets a result or a 4xx', (engine) => {
  const errors = [];
  let database, endpoint;

  before(async () => {
    const { key, double, time, datetime, instant, json, blob, longText } = engine.types;
    const db = await engine.createDatabase(`
      create table thing (
        id ${key}, n integer, amount decimal(14, 2), ratio ${double}, name varchar(20), done boolean, day date,
        clock ${time}, stamp ${datetime}, moment ${instant}, doc ${json}, bytes ${blob}, notes ${longText}
      );
      insert into thing (n) values (null);
      insert into thing (n, amount, ratio, name, done, day, clock, stamp, doc, notes)
        values (1, 1.5, 0.1, 'peg', true, '2031-03-01', '10:11:12', '2031-03-01 10:11:12', '{"a":1}', 'peg');
      create table keyless as select * from thing`);
    database = await connect(db.url);
    const sources = {
      thing: { table: 'thing', write: true },
      keyless: { table: 'keyless' },
      picked: { query: 'select * from thing where id > ?', key: ['id'] },
    };
    endpoint = createEndpoint({ database, sources, onError: (error) => errors.push(error) });
    await endpoint.ready;
  });
  after(() => database.close());

  /** Sends every sample, and fails with one example of each distinct failure. */
  async function fuzz(bodies, leastAnswered) {
    const failures = new Map();
    let answered = 0;
    for (const sample of fc.sample(bodies, { seed, numRuns })) {
      const body = sample instanceof Uint8Array ? sample : JSON.stringify(sample);
      const response = await endpoint(post({}, { body }));
      const answer = await response.text();
      if (response.ok) answered++;
      if (response.status >= 500) failures.set(String(errors.pop() ?? answer), String(body));
    }
    assert.deepEqual([...failures], []);
    // A generator whose every request is refused would test nothing behind the first check.
    assert.ok(answered >= leastAnswered * numRuns, `Only ${answered} requests were answered.`);
  }

  it('with any filter text', () =>
    fuzz(
      filterText.map((filter) => ({ v: 1, op: 'count', source: 'thing', filter })),
      0.1,
    ));

  it('with any value in any place', () => fuzz(wellFormed, 0.15));

  it('with any member missing or replaced', () => fuzz(damaged, 0.01));

  it('with any byte changed', () =>
    fuzz(
      fc.tuple(wellFormed, fc.nat(), fc.nat(255)).map(([body, at, byte]) => {
        const bytes = Buffer.from(JSON.stringify(body));
        bytes[at % bytes.length] = byte;
        return bytes;
      }),
      0.001,
    ));
});
