// Where the write path ends in a batch: the changes join the family's change set, and await the commit.
import { DataError } from '../../protocol/data-error.js';
import { MAX_CHANGES } from '../../protocol/messages.js';
import { sameValue } from '../../protocol/value.js';
import { decode } from '../../protocol/wire.js';
import type { ChangeSet } from '../history/change-set.js';
import { changeSetOf, familyChanged, historyOf } from '../history/family.js';
import { withValues, type PendingChanges } from '../history/pending-change.js';
import { leaveDropped } from '../navigation/pending-records.js';
import { together, type Source } from '../state/source.js';

/** Makes a source's changes pending, as one step. `atOnce` runs before anybody hears of them. */
export function hold(source: Source, given: PendingChanges, atOnce?: () => void): Promise<unknown> {
  const changeSet = changeSetOf(source);
  const held = changeSet.changes;
  const changes = new Map([...given].filter(([key, change]) => change ?? held.has(key)));
  const [first] = held.values();
  const { endpoint } = source.connection;
  if (
    [changeSet.scopeOf(source), first?.source ?? source].some((each) => each.connection.endpoint !== endpoint)
  ) {
    throw new DataError('A batch is one transaction, so all of its sources must have one endpoint.');
  }
  if (held.size + [...changes.keys()].filter((key) => !held.has(key)).length > MAX_CHANGES) {
    throw new DataError('A batch holds at most {limit} records. Commit it first.', {
      code: 'limit',
      args: { limit: MAX_CHANGES },
    });
  }
  return together(() => {
    if (changes.size) {
      historyOf(source).add({
        kind: 'pending',
        source,
        before: changeSet.put(withDetails(changeSet, changes)),
      });
    }
    atOnce?.();
    return pendingChanged(source);
  });
}

/** Tells a family, and `others` that are out of the document, that the pending changes are not what they were. */
export function pendingChanged(source: Source, others: readonly Source[] = []): Promise<unknown> {
  return together(() => {
    const moves = [...new Set([...source.family, ...others])].map(leaveDropped);
    familyChanged(source);
    source.state.rows?.catchUp();
    return Promise.all(moves);
  });
}

/** Changes, with what they do to new details: those go with their master, and follow its values. */
function withDetails({ changes: held }: ChangeSet, given: PendingChanges): PendingChanges {
  const changes = new Map(given);
  const isGone = (key: string): boolean =>
    changes.has(key) &&
    (changes.get(key) ? changes.get(key)!.operation === 'delete' : held.get(key)?.operation === 'insert');
  const details = [...held.values()].filter(
    ({ operation, path, key }) => operation === 'insert' && path.length && !given.has(key),
  );
  for (const detail of details.sort((a, b) => a.path.length - b.path.length)) {
    const master = detail.path.at(-1)!;
    if (detail.path.some(({ key }) => isGone(key))) changes.set(detail.key, undefined);
    else if (changes.has(master.key)) {
      const values = new Map(detail.values);
      const pending = changes.get(master.key)?.values;
      const { shape, row } = changes.get(master.key) ?? held.get(master.key)!;
      for (const { to, from } of detail.links) {
        const value = pending?.has(from)
          ? pending.get(from)
          : decode(shape.field(from), shape.cell(row, from));
        if (to.kind === 'field' && value !== undefined) values.set(to.name, value);
      }
      const differs = [...values].some(([name, value]) => !sameValue(value, detail.values.get(name)));
      if (differs) changes.set(detail.key, withValues(detail, values));
    }
  }
  return changes;
}
