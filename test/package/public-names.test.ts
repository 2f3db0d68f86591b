import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { REFERENCE } from '../../scripts/reference/element-reference.mjs';
import { NAMES, survey } from '../../scripts/reference/survey.mjs';
import { createDatabase } from '../support/databases/database.js';
import { homeOf } from '../support/databases/homes.js';
import { rowbindServe } from '../support/serving.js';

const { reference, recorded, added, gone } = await survey();

describe('the public names', () => {
  it('are all still there', () => {
    assert.ok(recorded.length > 500);
    assert.ok(!gone.length, `Users rely on these, from ${NAMES}, and they are gone:\n${gone.join('\n')}`);
  });

  it('are all on record', () => {
    const advice = 'Mark these @internal, or run "npm run reference" to keep them for good';
    assert.ok(!added.length, `${advice}:\n${added.join('\n')}`);
  });

  it('include routes that answer', async (t) => {
    const db = await createDatabase(
      'sqlite',
      await homeOf('sqlite'),
      'create table tool (id integer primary key)',
    );
    const server = await rowbindServe(db.url);
    t.after(() => server.stop().then(db.drop));
    const routes = recorded
      .filter((name) => name.startsWith('route '))
      .map((name) => name.slice('route '.length));
    assert.ok(routes.length >= 3);
    for (const route of routes) {
      const response = await fetch(new URL(route, server.url));
      await response.body?.cancel();
      assert.notEqual(response.status, 404, route);
    }
  });

  it('are in the element reference as the comments have them', () => {
    assert.ok(
      readFileSync(REFERENCE, 'utf8') === reference,
      `${REFERENCE} is out of date. Run "npm run reference".`,
    );
  });
});
