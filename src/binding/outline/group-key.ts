import { encode } from '../../protocol/encode.js';
import { isExcerpt, type WireValue } from '../../protocol/wire.js';
import type { DrawnRows } from '../ranges/drawn-rows.js';

/** The current record's value for each level of the groups; `undefined` for those that only the database could tell. */
export function groupKeyOf(drawn: DrawnRows | undefined): (WireValue | undefined)[] | undefined {
  const { stored, shape, outline } = drawn?.set ?? {};
  const record = drawn?.binding.record;
  if (!record) return undefined;
  return outline?.map?.nodes.levels.map(({ name }) => {
    if (stored) return [shape!.cell(stored.row, name)].find((cell): cell is WireValue => !isExcerpt(cell));
    const value = shape!.find(name) && record.value(name);
    return value === undefined ? value : encode(value);
  });
}
