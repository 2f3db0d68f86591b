import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { coalesceCalls } from '../../../src/server/connections/coalesce-calls.js';

it('shares a probe only among those who asked before it began, and outlives a failure', async () => {
  const runs: { resolve(answer: string): void; reject(error: Error): void }[] = [];
  const probe = coalesceCalls(() => new Promise<string>((resolve, reject) => runs.push({ resolve, reject })));
  const early = [probe(), probe()];
  await setImmediate();
  const late = [probe(), probe()];
  await setImmediate();
  assert.equal(runs.length, 1);
  runs[0]!.reject(new Error('old'));
  for (const answer of early) await assert.rejects(answer, /old/);
  await setImmediate();
  runs[1]!.resolve('new');
  assert.deepEqual([await Promise.all(late), runs.length], [['new', 'new'], 2]);
});
