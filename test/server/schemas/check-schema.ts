import assert from 'node:assert/strict';
import { it } from 'node:test';
import { decode, isExcerpt } from '../../../src/protocol/wire.js';
import { forEachEngine, type EngineName } from '../../support/engines.js';
import { csvLines, pagedIds, saveUndoably } from '../dialects/checks.js';
import { insert, site, update, type Site } from '../site.js';

/** A value as a page sends it, and what the plain driver must then read, if that differs: a value or a pattern. */
type Written = readonly [sent: unknown, stored?: unknown];

/** A database as some framework makes it. */
export interface Schema {
  readonly ddl: string;
  readonly options?: Parameters<typeof site>[3];
  /** The table to write to. Its first row is edited, and then a row is added. */
  readonly table: string;
  /** The values of both. */
  readonly writes: Readonly<Record<string, Written>>;
  /** What only the new row is given, or without a value to send, must get by default. */
  readonly added?: Readonly<Record<string, Written>>;
  /** The fields, as `table.field`, that hold a value which does not fit their type. */
  readonly misfits?: readonly string[];
}

const isTagged = (cell): boolean => typeof cell === 'object' && cell !== null && !isExcerpt(cell);

/** The value that a cell shows, as a page would send it. */
const shown = (field, cell) => (/date|time/.test(field.type) ? decode(field, cell) : cell);

async function checkReading(from: Site, source: string, { misfits = [] }: Schema): Promise<void> {
  const { fields } = (await from.ask('describe', { source })).description;
  const rows = await from.rows(source);
  const [{ n }] = await from.db.query(`select count(*) as n from "${source}"`);
  assert.equal(rows.length, n, source);
  for (const [at, field] of fields.entries()) {
    const name = `${source}.${field.name}`;
    assert.equal((await pagedIds(from, { source, sort: `"${field.name}"` })).length, n, name);
    assert.equal(
      rows.some((row) => isTagged(row[at])),
      misfits.includes(name),
      `Whether ${name} has a misfit`,
    );
    for (const [cell, row] of new Map(rows.map((each) => [each[at], each]))) {
      if (isExcerpt(cell) || isTagged(cell)) continue;
      const value = field.type === 'binary' && cell !== null ? { bytes: cell } : shown(field, cell);
      const found = await from.rows(source, { where: { field: field.name, op: 'eq', value } });
      assert.ok(found.map((each) => JSON.stringify(each)).includes(JSON.stringify(row)), `${name} = ${cell}`);
    }
  }
  await from.ask('find', { source, text: 'é', fields: fields.map(({ name }) => name) });
  assert.equal((await csvLines(from, source)).length, rows.length + 1, source);
}

async function checkWriting(from: Site, { table, writes, added }: Schema): Promise<void> {
  const { fields, key } = (await from.ask('describe', { source: table })).description;
  const cellOf = (row, name: string) => row[fields.findIndex((field) => field.name === name)];
  const stored = () => from.db.query(`select * from "${table}" order by ${key.map((name) => `"${name}"`)}`);
  const edit = (row, values: object) =>
    update(
      table,
      key.map((name) => cellOf(row, name)),
      values,
      Object.fromEntries(Object.keys(values).map((name) => [name, cellOf(row, name)])),
    );
  const sent = (values: Schema['writes']) =>
    Object.fromEntries(
      Object.entries(values).flatMap(([name, [value]]) => (value === undefined ? [] : [[name, value]])),
    );
  const assertStored = (row, values: Schema['writes']) => {
    for (const [name, forms] of Object.entries(values)) {
      const expected = forms.at(-1);
      if (expected instanceof RegExp) assert.match(String(row[name]), expected, name);
      else assert.deepEqual({ [name]: row[name] }, { [name]: expected });
    }
  };

  const before = await stored();
  const rows = await from.rows(table);
  for (const row of rows) {
    const typed = fields.filter(({ name, writable }) => writable && typeof cellOf(row, name) !== 'object');
    await from.save(
      edit(
        row,
        Object.fromEntries(typed.map((field) => [field.name, shown(field, cellOf(row, field.name))])),
      ),
    );
  }
  assert.deepEqual(await stored(), before, 'Entering the values that are shown must change nothing.');

  const { undo } = await saveUndoably(from, edit(rows[0], sent(writes)));
  assertStored((await stored())[0], writes);
  await undo();
  assert.deepEqual(await stored(), before);

  await from.save(insert(table, sent({ ...writes, ...added })));
  assertStored((await stored()).at(-1), { ...writes, ...added });
}

/** Declares a test of a framework's schema for each engine that it has one for. */
export function checkSchemas(framework: string, schemas: Partial<Record<EngineName, Schema>>): void {
  forEachEngine(
    `a schema in the manner of ${framework}`,
    (engine) => {
      it('is paged and filtered by every column, and written in its own forms', async (t) => {
        const schema = schemas[engine.name]!;
        const from = await site(t, engine, schema.ddl, schema.options);
        const { sources } = await from.ask('sources', {});
        for (const { name } of sources) await checkReading(from, name, schema);
        await checkWriting(from, schema);
        assert.deepEqual(from.errors, []);
      });
    },
    Object.keys(schemas) as EngineName[],
  );
}
