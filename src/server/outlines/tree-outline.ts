import { sql } from 'kysely';
import type { Dialect, Reader } from '../dialects/dialect.js';
import type { Arrangement } from '../grouping/arrange.js';
import { limitError } from '../limits.js';
import { readWithRoom } from '../memory/read-with-room.js';
import type { WorkingMemory } from '../memory/working-memory.js';
import { inTurns } from '../platform/in-turns.js';
import { orderBy } from '../reading/order.js';
import { Projection, selectList } from '../reading/projection.js';
import type { Selection } from '../reading/selection.js';
import { allOf, flag, isSet, where, type Sql } from '../sql/fragments.js';
import { cutCycles } from './cut-cycles.js';
import { Outline, type NodeEntry } from './outline.js';

type Tree = Arrangement & { kind: 'tree' };

/** What reading a record takes in memory, besides its key and its parent's. */
const RECORD_BYTES = 250;

/** Selects each record's key and its parent's, whether it names a parent, and whether it passes the filter. */
export function treeStatement(dialect: Dialect, selection: Selection, limit: number): Sql {
  const { source, ownFrom, leanFrom, scope, filter } = selection;
  const { step, within, innerOrder } = selection.arrangement as Tree;
  // The engine matches a reference with its key, since its collation may find two spellings equal.
  const inside = [...step.toFields, ...source.key];
  const outside = inside.map((field, at) => ({ ...field, ref: sql.raw(`parent.rowbind_${at}`) }));
  const columns = inside.map(({ ref }, at) => sql`${ref} as ${sql.raw(`rowbind_${at}`)}`);
  const matches = step.fields.map(
    ({ ref, type }, at) => sql`${outside[at]!.ref} ${type.operator('eq')} ${ref}`,
  );
  const list = selectList([
    ...new Projection([...source.key, ...outside.slice(step.toFields.length)]).expressions,
    flag(allOf(step.fields.map(({ ref, type }) => type.isNotNull(ref)))),
    flag(allOf(filter)),
  ]);
  const parents = sql`(select ${sql.join(columns)} from ${ownFrom}${where(scope)}) as parent`;
  return sql`select ${list} from ${leanFrom} left join ${parents} on ${allOf(matches)}${where(within)}${orderBy(innerOrder)}${dialect.limit(limit + 1)}`;
}

/** The records that are kept, parents before children, each with its depth. Siblings stay in their order. */
function* depthFirst(parents: Int32Array, isKept: Uint8Array): Generator<[record: number, level: number]> {
  const firstChild = new Int32Array(parents.length + 1).fill(-1);
  const nextSibling = new Int32Array(parents.length);
  for (let at = parents.length - 1; at >= 0; at--) {
    if (!isKept[at]) continue;
    nextSibling[at] = firstChild[parents[at]! + 1]!;
    firstChild[parents[at]! + 1] = at;
  }
  // A chain may be deeper than the call stack.
  for (const next = [firstChild[0]!]; next.length > 0;) {
    const at = next.pop()!;
    if (at < 0) continue;
    yield [at, next.length];
    next.push(nextSibling[at]!, firstChild[at + 1]!);
  }
}

/** Reads the shape of a tree in one statement, with no recursion that a stored cycle could keep going. */
export async function readTreeOutline(
  reader: Reader,
  selection: Selection,
  limit: number,
  memory?: WorkingMemory,
): Promise<Outline> {
  const { key } = selection.source;
  const rows = await readWithRoom(
    reader,
    treeStatement(reader.dialect, selection, limit),
    RECORD_BYTES,
    memory,
  );
  if (rows.length > limit) throw limitError('A tree can have at most {limit} records.', limit);
  const projection = new Projection(key);
  const ids: string[] = [];
  const positions = new Map<string, number>();
  await inTurns(rows, (raw, at) => {
    ids.push(JSON.stringify(projection.cells(raw)));
    if (!positions.has(ids[at]!)) positions.set(ids[at]!, at);
  });
  const parents = new Int32Array(rows.length).fill(-1);
  await inTurns(rows, (raw, at) => {
    if (raw[key.length] !== null)
      parents[at] = positions.get(JSON.stringify(projection.cells(raw.slice(key.length)))) ?? -1;
  });
  const cycles = cutCycles(parents);

  const isKept = new Uint8Array(rows.length);
  let length = 0;
  await inTurns(rows, (raw, hit) => {
    // Of records with the same key, which a view may have, a tree can show only one.
    if (!isSet(raw.at(-1)) || positions.get(ids[hit]!) !== hit) return;
    for (let at = hit; at >= 0 && !isKept[at]; at = parents[at]!) length += isKept[at] = 1;
  });

  function* entries(): Generator<NodeEntry> {
    for (const [at, level] of depthFirst(parents, isKept)) {
      const [namesParent, passes] = rows[at]!.slice(-2).map(isSet);
      const fault = cycles.has(at) ? 'cycle' : namesParent && parents[at]! < 0 ? 'orphan' : undefined;
      const details: NodeEntry['details'] =
        fault || !passes ? { fault, ...(!passes && { onPath: true }) } : undefined;
      yield { level, id: ids[at]!, records: 1, details };
    }
  }
  return Outline.of(length, entries());
}
