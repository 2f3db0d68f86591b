import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { UpdateTime } from '../../../src/server/dialects/mysql/update-time.js';

type Server = (now: number) => { commits: number; open?: number };

/** The times at which a table is told of again, when it was changed at 0 and is looked at in the middle of each second. */
function reportedAgain(server: Server, firstLook = 0.5): number[] {
  const snapshot = (now: number) => ({
    now,
    commits: String(server(now).commits),
    openSince: () => server(now).open,
  });
  const time = new UpdateTime(0, snapshot(firstLook));
  return Array.from({ length: 100 }, (_, at) => firstLook + at + 1).filter((now) =>
    time.shouldReport(snapshot(now)),
  );
}

describe('a table whose update time stays the same', () => {
  const busy: Server = (now) => ({ commits: now, open: 0 });

  it('is told of once more when that second is over, and then never', () => {
    assert.deepEqual(reportedAgain(busy), [1.5]);
    assert.deepEqual(reportedAgain(busy, 1.5), []);
  });

  it('is told of as each transaction ends that began in that second', () => {
    assert.deepEqual(
      reportedAgain((now) => ({ commits: now, open: now < 20 ? 2 : now < 50 ? 1 : 0 })),
      [1.5, 20.5, 50.5],
    );
  });

  it('is told of ever more rarely where transactions cannot be seen, and only after a commit', () => {
    assert.deepEqual(
      reportedAgain((now) => ({ commits: now })),
      [1.5, 3.5, 7.5, 15.5, 31.5, 63.5],
    );
    assert.deepEqual(
      reportedAgain((now) => ({ commits: now < 40 ? 1 : 2 })),
      [1.5, 40.5],
    );
  });
});
