import { positionOf } from '../../protocol/field.js';
import { mayRead } from '../sources/access.js';
import type { Registry } from '../sources/registry.js';

/** What one listener hears of: each name as it was asked for, with the declared name of its source. */
export type Audience = ReadonlyMap<string, string>;

/** Leaves out, alike, the names that mean no source and those that the user may not read. */
export async function audienceOf(
  registry: Registry,
  names: readonly string[],
  user: unknown,
): Promise<Audience> {
  const sources = registry.all();
  const asked = [...new Set(names)].flatMap((name) => {
    const source = sources[positionOf(sources, name)];
    return source ? [{ name, source }] : [];
  });
  const distinct = [...new Set(asked.map(({ source }) => source))];
  const allowed = await Promise.all(distinct.map((source) => mayRead(source, user)));
  const readable = new Set(distinct.filter((_, at) => allowed[at]));
  return new Map(
    asked.filter(({ source }) => readable.has(source)).map(({ name, source }) => [name, source.name]),
  );
}
