import assert from 'node:assert/strict';
import { describe, it, type TestContext } from 'node:test';
import { RateLimitedQueue } from '../../../src/server/live/rate-limited-queue.js';

const CROWD = Array.from({ length: 1000 }, (_, at) => at);

function rig(t: TestContext) {
  let now = 0;
  t.mock.timers.enable({ apis: ['setTimeout'] });
  t.mock.method(performance, 'now', () => now);
  const served: number[] = [];
  const turns = new RateLimitedQueue<number>(200, (waiter) => served.push(waiter));
  const wait = (milliseconds: number) => {
    for (const end = now + milliseconds; now < end;) {
      now++;
      t.mock.timers.tick(1);
    }
  };
  return { turns, served, wait };
}

describe('Turns', () => {
  it('serves a burst at once and the rest at its rate, and saves up no more than a burst', (t) => {
    const { turns, served, wait } = rig(t);
    wait(5000);
    turns.add(CROWD);
    assert.equal(served.length, 100);
    wait(1000);
    assert.equal(served.length, 300);
    wait(3500);
    assert.deepEqual(served, CROWD);
  });

  it('lets nobody starve under ceaseless demand, and passes over one who has left', (t) => {
    const { turns, served, wait } = rig(t);
    for (let round = 0; round < 50; round++) {
      turns.add(CROWD.filter((each) => round === 0 || each !== 500));
      turns.delete(500);
      wait(100);
    }
    assert.deepEqual(
      served.slice(0, 1000),
      [...CROWD, 0].filter((each) => each !== 500),
    );
  });
});
