// Changes as they travel, and as they come back.
import { encode, encodeUntyped } from '../../protocol/encode.js';
import type { ChangeResult, Earlier, LinkedChange, Query } from '../../protocol/messages.js';
import { decode, type WireValue } from '../../protocol/wire.js';
import type { Written } from '../history/history.js';
import type { PendingChange } from '../history/pending-change.js';
import { layoutOf } from '../relations/related-fields.js';
import { awaitedMaster } from './write-order.js';

/** The message for changes, which are in the order of their writing. */
export function toWire(changes: readonly PendingChange[]): LinkedChange[] {
  const byKey = new Map(changes.map((change) => [change.key, change]));
  const positions = new Map(changes.map((change, position) => [change, position]));
  return changes.map((change): LinkedChange => {
    const { operation, shape, row, exact } = change;
    // In V8, members that follow a spread take ten times as long to add as those before it.
    const query = { shape: shape.description.shape, ...change.query, ...layoutOf(change.source) };
    const [key, original] = [exact?.key ?? shape.key(row), [...change.original]];
    if (operation === 'delete') return { operation, key, original, ...query };
    const values = new Map<string, WireValue | Earlier>();
    for (const [name, value] of change.values)
      values.set(name, exact ? exact.values.get(name)! : encode(value));
    if (operation === 'update') return { operation, key, values: [...values], original, ...query };

    let params: LinkedChange['params'] = query.params;
    const master = awaitedMaster(change, byKey);
    for (const { to, from } of master ? change.links : []) {
      const earlier = { change: positions.get(master!)!, field: from };
      if (to.kind === 'field') values.set(to.name, earlier);
      else params = Object.assign(Array.isArray(params) ? [] : {}, params, { [to.name]: earlier });
    }
    return { operation, values: [...values], ...query, ...(params && { params }) };
  });
}

/** What has been written, with the rows and the values of new masters in place of what stood for them. */
export function toWritten(
  changes: readonly PendingChange[],
  sent: readonly LinkedChange[],
  results: readonly ChangeResult[],
): Written[] {
  const stored = new Map(changes.map(({ key }, at) => [key, results[at]!.row]));
  const known = (value: WireValue | Earlier): WireValue => {
    if (typeof value !== 'object' || !value || !('change' in value)) return value;
    const { shape } = changes[value.change]!;
    return encodeUntyped(
      decode(shape.field(value.field), shape.cell(results[value.change]!.row!, value.field))!,
    );
  };
  const paramsOf = ({ params }: LinkedChange): Query['params'] =>
    Array.isArray(params)
      ? params.map(known)
      : params && Object.fromEntries(Object.entries(params).map(([name, value]) => [name, known(value)]));
  return changes.map(({ source, path, query, operation, row, shape, values, links }, at) => ({
    source,
    operation,
    row,
    shape,
    result: results[at]!,
    values: links.length
      ? new Map([...values].filter(([name]) => !links.some(({ to }) => to.name === name)))
      : values,
    query: { source: query.source, params: paramsOf(sent[at]!) },
    path: path.map((ref) => ({ ...ref, row: stored.get(ref.key) ?? ref.row })),
  }));
}
