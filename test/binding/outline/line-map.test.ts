import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { LineMap } from '../../../src/binding/outline/line-map.js';
import { idOf, NodeSet } from '../../../src/binding/outline/node-set.js';
import { Outline } from '../../../src/server/outlines/outline.js';

const outlineOf = (entries, depth) => Outline.of(entries.length, entries, Array(depth).fill({ name: 'x' }));

/** Nodes, parents first. For groups every path is `depth` long, and for a tree (depth 0) any length. */
function entriesOf(steps, depth) {
  const entries = [];
  const add = (level, records) =>
    entries.push({ level, records, id: JSON.stringify([entries.length]), details: undefined });
  for (const step of steps) {
    const last = entries.at(-1)?.level ?? -1;
    if (!depth) add(Math.min(step, last + 1), 1);
    else
      for (let level = last < 0 ? 0 : step % depth; level < depth; level++)
        add(level, level === depth - 1 ? step + 1 : 0);
  }
  return entries;
}

/** The lines that are drawn, found by walking all nodes. */
function modelLines(entries, depth, isOpen) {
  const lines = [];
  let [record, hiddenBelow] = [0, Infinity];
  for (const { id, level, records } of entries) {
    if (level <= hiddenBelow) {
      hiddenBelow = isOpen(id) ? Infinity : level;
      lines.push([id, depth ? undefined : record]);
      for (let at = 0; depth && isOpen(id) && at < records; at++) lines.push([id, record + at]);
    }
    record += records;
  }
  return lines;
}

const cases = fc.record({
  steps: fc.array(fc.nat(4), { minLength: 1, maxLength: 25 }),
  depth: fc.nat(3),
  all: fc.boolean(),
  picked: fc.array(fc.nat(60), { maxLength: 25 }),
});
const RUNS = { seed: 17, numRuns: 400 };

describe('LineMap', () => {
  it('lays out any outline as a walk of all its nodes would, though it loads only what it is asked for', async () => {
    const property = fc.asyncProperty(cases, async ({ steps, depth, all, picked }) => {
      const entries = entriesOf(steps, depth);
      const outline = await outlineOf(entries, depth);
      const toggled = new Set(picked.map((at) => entries[at % entries.length].id));
      const expected = modelLines(entries, depth, (id) => all !== toggled.has(id));
      const nodes = new NodeSet(
        outline.answer(
          [...toggled].map((id) => ({ key: JSON.parse(id) })),
          1000,
        ),
      );
      const map = new LineMap(nodes, { all, toggled });
      assert.equal(map.extent, expected.length);

      for (const line of [...expected.keys()].reverse()) {
        nodes.add(outline.answer(map.picksFor([line, line + 1]), 1000).nodes);
        const { node, record } = map.at(line);
        assert.deepEqual([idOf(node), record], expected[line]);
        assert.equal(record === undefined ? map.lineOf(node) : map.lineOfRecord(record), line);
      }
      const shown = new Set(expected.map(([, record]) => record));
      for (let record = 0; record < outline.count; record++)
        assert.equal(map.hides(record, record), !shown.has(record));
    });
    await fc.assert(property, RUNS);
  });

  it('renumbers its nodes for a deleted record as the next reading will', async () => {
    const property = fc.asyncProperty(cases, fc.nat(), async ({ steps, depth }, choice) => {
      const entries = entriesOf(steps, depth);
      const read = async (list) =>
        new NodeSet((await outlineOf(list, depth)).answer([{ line: 0, size: 1000 }], 1000));
      const nodes = await read(entries);
      const record = choice % nodes.count;
      const node = nodes.ofRecord(record);
      fc.pre(!node.children);
      const rest = entries.flatMap((entry) =>
        entry.id !== idOf(node) ? entry : depth ? { ...entry, records: entry.records - 1 } : [],
      );
      assert.deepEqual(nodes.without(record).all, (await read(rest)).all);
    });
    await fc.assert(property, RUNS);
  });
});
