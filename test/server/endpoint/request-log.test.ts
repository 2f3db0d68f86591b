import assert from 'node:assert/strict';
import { it } from 'node:test';
import { toNodeListener } from '../../../src/server/index.js';
import { forEachEngine } from '../../support/engines.js';
import { COUNT, insert, itemEndpoint, post, serve } from '../http/test-endpoint.js';

forEachEngine(
  'onRequest',
  (engine) => {
    async function logged(t, options = {}) {
      const events = [];
      const site = await itemEndpoint(t, engine, { onRequest: (event) => events.push(event), ...options });
      const lines = () =>
        events.map(({ op, sources, user, status, error }) => [op, sources, user, status, error?.code]);
      return { ...site, events, lines };
    }

    it('hears once of each request, with who asked what and how it ended', async (t) => {
      const authenticate = (request) => request.headers.get('x-user');
      const { ask, endpoint, lines, events } = await logged(t, { authenticate });
      const ann = { headers: { 'x-user': 'ann' } };
      await ask(COUNT, ann);
      await ask({ ...insert('a'), changes: [...insert('a').changes, ...insert('a').changes] }, ann);
      await ask({ ...COUNT, source: 'nowhere' }, ann);
      await ask({ v: 1, op: 'drop' }, ann);
      await ask(COUNT);
      await (await endpoint(post({ v: 1, op: 'export', source: 'item', format: 'csv' }, ann))).text();
      await (await endpoint(post({ v: 1, op: 'listen', sources: ['item'] }, ann))).body.cancel();
      await ask(COUNT, { ...ann, signal: AbortSignal.abort() });
      assert.deepEqual(lines(), [
        ['count', ['item'], 'ann', 200, undefined],
        ['write', ['item'], 'ann', 200, undefined],
        ['count', ['nowhere'], 'ann', 404, 'not-found'],
        [undefined, [], 'ann', 400, 'invalid'],
        [undefined, [], undefined, 401, 'unauthenticated'],
        ['export', ['item'], 'ann', 200, undefined],
        ['listen', ['item'], 'ann', 200, undefined],
        ['count', ['item'], 'ann', 499, 'network'],
      ]);
      assert.ok(events.every(({ milliseconds }) => milliseconds >= 0));
    });

    it("gives a failure's cause beside the request's headers, so that logs can be matched", async (t) => {
      const bug = new Error('a bug');
      const sources = { item: { table: 'item', write: true, beforeWrite: () => Promise.reject(bug) } };
      const { endpoint, events, errors } = await logged(t, { sources });
      const url = await serve(t, toNodeListener(endpoint));
      const response = await fetch(post(insert('a'), { headers: { 'x-request-id': '7' } }, url));
      assert.doesNotMatch(await response.text(), /a bug/);
      const [{ status, error, cause, headers }] = events;
      assert.deepEqual([status, error.code, headers.get('X-Request-Id')], [500, 'internal', '7']);
      assert.deepEqual([cause, errors], [bug, [bug]]);
    });

    it('changes no answer by throwing or rejecting, which onError hears of', async (t) => {
      const bug = new Error('a bug in the log');
      const throwing = () => {
        throw bug;
      };
      for (const onRequest of [throwing, async () => throwing()]) {
        const { ask, names, errors } = await logged(t, { onRequest });
        assert.equal((await ask(insert('a'))).status, 200);
        assert.deepEqual([await names(), errors], [['peg'], [bug]]);
      }
    });
  },
  ['sqlite'],
);

forEachEngine(
  'onQuery',
  (engine) => {
    it('neither changes an answer nor ends the process by throwing or rejecting', async (t) => {
      const warn = t.mock.method(process, 'emitWarning', () => undefined);
      const throwing = () => {
        throw new Error('a bug in the log');
      };
      for (const onQuery of [throwing, async () => throwing()]) {
        const { ask } = await itemEndpoint(t, engine, { onQuery });
        for (const request of [insert('a'), COUNT]) {
          warn.mock.resetCalls();
          assert.equal((await ask(request)).status, 200);
          assert.equal(warn.mock.calls[0]?.arguments[0], 'onQuery threw: Error: a bug in the log');
        }
      }
    });
  },
  ['sqlite'],
);
