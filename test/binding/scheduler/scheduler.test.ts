import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Scheduler } from '../../../src/binding/scheduler/scheduler.js';
import { manualClock } from './manual-clock.js';

function bench() {
  const clock = manualClock();
  const scheduler = new Scheduler(clock);
  const log = [];
  const add = (kind, name, work = () => true, holdsKeys = kind === 'input') =>
    scheduler.add({
      kind,
      holdsKeys,
      run: (turn) => (log.push(name), work(turn)),
      dropped: () => log.push(`${name} dropped`),
      slow: (slow) => log.push(`${name} ${slow ? 'slow' : 'over'}`),
    });
  /** Adds a task that lasts until the function that this returns is called. */
  const block = (kind, name) => {
    let end;
    const ended = new Promise((resolve) => (end = resolve));
    void add(kind, name, () => ended);
    return end;
  };
  return { clock, scheduler, log, add, block };
}

describe('the scheduler', () => {
  it('runs input at once when idle, and a call only after its caller', async () => {
    const { scheduler, log, add } = bench();
    void add('input', 'key');
    assert.deepEqual([log, scheduler.idle], [['key'], true]);
    const call = add('call', 'call');
    assert.deepEqual(log, ['key']);
    assert.deepEqual([await call, log], [true, ['key', 'call']]);
  });

  it('keeps keys, calls and settings in the order in which they came', async () => {
    const { scheduler, log, add, block } = bench();
    const end = block('input', 'save');
    for (const [kind, name] of [
      ['input', 'a'],
      ['call', 'next'],
      ['setting', 'sort'],
      ['input', 'b'],
    ])
      void add(kind, name);
    assert.deepEqual([log, scheduler.holdsKeys], [['save'], true]);
    end();
    await scheduler.whenQuiet();
    assert.deepEqual([log, scheduler.holdsKeys], [['save', 'a', 'next', 'sort', 'b'], false]);
  });

  it('drops the input behind a refusal, and keeps the calls', async () => {
    const { log, add, block } = bench();
    const end = block('input', 'move');
    const results = Promise.all([add('input', 'a'), add('call', 'call'), add('input', 'b')]);
    end(false);
    assert.deepEqual(
      [await results, log],
      [
        [false, true, false],
        ['move', 'a dropped', 'b dropped', 'call'],
      ],
    );
  });

  it('goes on dropping input for as long as the run that was refused lasts', async () => {
    const { clock, log, add, block } = bench();
    const refuse = block('input', 'move');
    let end;
    const call = add('call', 'call', () => new Promise((resolve) => (end = resolve)), true);
    refuse(false);
    await clock.advance(0);
    assert.equal(await add('input', 'a'), false);
    end();
    await call;
    assert.deepEqual([await add('input', 'b'), log], [true, ['move', 'call', 'a dropped', 'b']]);
  });

  it('goes on after a task that throws, which counts as a refusal', async () => {
    const { log, add, block } = bench();
    const end = block('input', 'move');
    const thrown = add('input', 'broken', () => assert.fail('broken'));
    const rest = Promise.all([add('input', 'a'), add('call', 'call')]);
    end();
    await assert.rejects(thrown, /broken/);
    assert.deepEqual(
      [await rest, log.slice(2)],
      [
        [false, true],
        ['a dropped', 'call'],
      ],
    );
  });

  it("starts input beside a script's slow call, and makes its commands wait for their turn", async () => {
    const { scheduler, log, add, block } = bench();
    const end = block('call', 'refresh');
    await add('input', 'type');
    assert.deepEqual([log.includes('type'), scheduler.holdsKeys], [true, false]);
    const saved = add('input', 'enter', (turn) => turn.then(() => void log.push('save')));
    void add('input', 'a');
    assert.deepEqual([log.slice(2), scheduler.holdsKeys], [['enter'], true]);
    end();
    await saved;
    await scheduler.whenQuiet();
    assert.deepEqual(log.slice(2), ['enter', 'save', 'a']);
  });

  it("gives what a replayed key queues that key's place, and a run of input one age", async () => {
    const { scheduler, log, add, block } = bench();
    const times = [];
    const noteTime = () => void times.push(scheduler.inputTime);
    const end = block('input', 'save');
    void add('input', 'key', () => {
      noteTime();
      scheduler.inPlace(() => [add('input', 'first effect', noteTime), add('call', 'second effect')]);
    });
    void add('input', 'next key', noteTime);
    end();
    await scheduler.whenQuiet();
    assert.deepEqual(log, ['save', 'key', 'first effect', 'second effect', 'next key']);
    await add('input', 'later key', noteTime);
    assert.deepEqual(
      times.map((time) => time > times[0]),
      [false, false, false, true],
    );
  });

  it("puts a listener's call behind earlier calls, and ahead of the keys that wait", async () => {
    const { scheduler, log, add, block } = bench();
    const end = block('input', 'save');
    void add('call', 'earlier');
    void add('input', 'key');
    scheduler.dispatch(() => void add('call', 'heard'));
    end();
    await scheduler.whenQuiet();
    assert.deepEqual(log, ['save', 'earlier', 'heard', 'key']);
  });

  it("refuses calls while a listener's promise is pending, but lets input wait", async () => {
    const { scheduler, log, add } = bench();
    let inner, release;
    const listener = () => ((inner = add('call', 'inner')), new Promise((resolve) => (release = resolve)));
    void add('input', 'save', () => scheduler.dispatch(listener));
    const key = add('input', 'key');
    assert.deepEqual([await inner, await add('call', 'outer')], [false, false]);
    release();
    assert.deepEqual([await key, log], [true, ['save', 'key']]);
  });

  it('calls a task slow after half a second, not counting the wait for an answer', async () => {
    const { clock, scheduler, log, block } = bench();
    const end = block('input', 'save');
    await clock.advance(499);
    let answer;
    const asked = scheduler.waitForUser('answer', new Promise((resolve) => (answer = resolve)));
    await clock.advance(10_000);
    assert.deepEqual([log, scheduler.holdsKeys], [['save'], false]);
    answer();
    await asked;
    await clock.advance(500);
    assert.deepEqual([log, scheduler.slow, scheduler.holdsKeys], [['save', 'save slow'], true, true]);
    end();
    await scheduler.whenQuiet();
    assert.deepEqual([log.at(-1), scheduler.slow], ['save over', false]);
  });

  it('gives up on a listener that never answers', async () => {
    const { scheduler, log, add } = bench();
    const stuck = add('input', 'save', () => scheduler.dispatch(() => new Promise(() => {})));
    void add('input', 'key');
    scheduler.giveUp(new Error('given up'));
    await assert.rejects(stuck, /given up/);
    assert.deepEqual([log, await add('call', 'call')], [['save', 'key dropped', 'call'], true]);
  });
});
