// Reads a file that a test holds in memory.
import type { Field, FieldType } from '../../../src/protocol/field.js';
import type { FileProblem } from '../../../src/protocol/import.js';
import { fill } from '../../../src/protocol/phrase.js';
import {
  readTable,
  type FileRecord,
  type TableOptions,
  type TargetField,
} from '../../../src/server/files/read-table.js';
import type { SpooledFile } from '../../../src/server/files/spooled-file.js';
import { DEFAULT_LIMITS } from '../../../src/server/limits.js';

export type TestField = FieldType | (Partial<Field> & { target?: Partial<TargetField> });
export type TestOptions = Partial<Omit<TableOptions, 'limits'>> & {
  limits?: Partial<TableOptions['limits']>;
};

export function inMemory(content: string | Uint8Array): SpooledFile {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return { size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) };
}

export const targetsOf = (fields: Record<string, TestField>): TargetField[] =>
  Object.entries(fields).map(([name, field]) => {
    const { target, ...own } = typeof field === 'string' ? { type: field, target: {} } : field;
    const spec: Field = {
      name,
      label: name,
      type: 'text',
      nullable: true,
      key: false,
      computed: false,
      writable: true,
      ...own,
    };
    return { spec, isUsable: true, isLookup: false, ...target };
  });

export const optionsOf = (options: TestOptions = {}): TableOptions => ({
  timeZone: 'UTC',
  signal: new AbortController().signal,
  ...options,
  limits: { ...DEFAULT_LIMITS, ...options.limits },
});

const said = ({ row, column, phrase }: FileProblem): string =>
  `${row} ${column ?? '-'}: ${fill(phrase.template, phrase.args)}`;

/** Both passes. `refusals` are the problems of the whole file and `problems` those of its rows, as `ROW COLUMN: MESSAGE`. */
export async function readFile(
  content: string | Uint8Array,
  fields: Record<string, TestField>,
  options?: TestOptions,
) {
  const table = await readTable(inMemory(content), targetsOf(fields), optionsOf(options));
  const all: FileRecord[] = [];
  for await (const batch of table.records()) all.push(...batch);
  return {
    ...table.outline,
    all,
    fields: table.fields.map(({ target }) => target.spec.name),
    values: all.map(({ values }) => values),
    rows: all.map(({ row }) => row),
    refusals: table.problems.map(said),
    problems: all.flatMap(({ problems = [] }) => problems.map(said)),
  };
}
