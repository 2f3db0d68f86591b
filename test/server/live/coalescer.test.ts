import assert from 'node:assert/strict';
import { describe, it, type TestContext } from 'node:test';
import { Coalescer } from '../../../src/server/live/coalescer.js';

function rig(t: TestContext) {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  let now = 0;
  const passed: string[] = [];
  const coalescer = new Coalescer((keys) => passed.push(`${now} ${[...keys].join()}`));
  const wait = (milliseconds: number, each = () => {}) => {
    for (const end = now + milliseconds; now < end;) {
      each();
      now++;
      t.mock.timers.tick(1);
    }
  };
  return { coalescer, passed, wait };
}

describe('Coalescer', () => {
  it('passes on the first of a burst at once, a few more, and the last', (t) => {
    const { coalescer, passed, wait } = rig(t);
    wait(1000, () => coalescer.add(['a']));
    wait(2000);
    coalescer.add(['a']);
    wait(1000);
    assert.deepEqual(passed, ['0 a', '25 a', '75 a', '175 a', '375 a', '775 a', '1175 a', '3000 a']);
  });

  it('does not make one key wait for the burst of another', (t) => {
    const { coalescer, passed, wait } = rig(t);
    wait(10, () => coalescer.add(['a']));
    coalescer.add(['a', 'b']);
    wait(1000);
    assert.deepEqual(passed, ['0 a', '10 b', '25 a']);
  });

  it('passes on what it owes when it is flushed', (t) => {
    const { coalescer, passed, wait } = rig(t);
    coalescer.add(['a', 'b']);
    coalescer.add(['b']);
    coalescer.flush();
    wait(1000);
    assert.deepEqual(passed, ['0 a,b', '0 b']);
  });
});
