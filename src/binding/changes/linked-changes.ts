import type { Earlier, LinkedChange } from '../../protocol/messages.js';
import { encode } from '../../protocol/encode.js';
import type { WireValue } from '../../protocol/wire.js';
import type { HeldChange } from './held-change.js';
import { awaitedMaster } from './write-order.js';

/** Changes, which are in the order of their writing, as they travel. */
export function linkedChanges(changes: readonly HeldChange[]): LinkedChange[] {
  const byKey = new Map(changes.map((change) => [change.key, change]));
  const positions = new Map(changes.map((change, position) => [change, position]));
  return changes.map((change): LinkedChange => {
    const { operation, shape, row } = change;
    const question = { ...change.question, shape: shape.description.shape };
    if (operation === 'delete') {
      const original = shape.fields.map(({ name }) => [name, shape.cell(row, name)] as const);
      return { ...question, operation, key: shape.key(row), original };
    }
    const values = new Map<string, WireValue | Earlier>();
    for (const [name, value] of change.values) values.set(name, encode(value));
    if (operation === 'update') {
      return {
        ...question,
        operation,
        key: shape.key(row),
        values: [...values],
        original: [...change.original],
      };
    }

    let params: LinkedChange['params'] = question.params;
    const master = awaitedMaster(change, byKey);
    for (const { to, from } of master ? change.links : []) {
      const earlier = { change: positions.get(master!)!, field: from };
      if (to.kind === 'field') values.set(to.name, earlier);
      else params = Object.assign(Array.isArray(params) ? [] : {}, params, { [to.name]: earlier });
    }
    return { ...question, params, operation, values: [...values] };
  });
}
