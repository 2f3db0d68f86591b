import { DataError } from '../../../../protocol/data-error.js';
import type { TableLayout, TableLayoutColumn } from './table-layout.js';

type Members = Readonly<Record<string, unknown>>;

const CHECKS: Record<keyof TableLayoutColumn, (value: unknown) => boolean> = {
  field: (value) => typeof value === 'string',
  nth: (value) => Number.isInteger(value) && (value as number) > 0,
  width: (value) => Number.isFinite(value) && (value as number) >= 0,
  pinned: (value) => typeof value === 'boolean',
  hidden: (value) => typeof value === 'boolean',
};

function isObject(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function malformed(path: string): DataError {
  return new DataError('The layout was not applied, because its "{path}" is missing or wrong.', {
    args: { path },
  });
}

function fromJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new DataError('The layout was not applied, because it is not JSON.', { cause });
  }
}

/** Unknown members are ignored, so that a later release can add some to version 1. */
function parseColumn(input: unknown, index: number): TableLayoutColumn {
  if (!isObject(input)) throw malformed(`columns[${index}]`);
  const given = Object.entries(CHECKS).filter(([name]) => (input[name] ?? undefined) !== undefined);
  const [wrong] = given.find(([name, check]) => !check(input[name])) ?? [];
  if (wrong) throw malformed(`columns[${index}].${wrong}`);
  return Object.fromEntries(given.map(([name]) => [name, input[name]]));
}

/** A checked copy of a layout or of its JSON text; `undefined` for none. Throws a `DataError` for anything else. */
export function parseLayout(input: unknown): TableLayout | undefined {
  const value = typeof input === 'string' && input ? fromJson(input) : input;
  if (value === undefined || value === null || value === '') return undefined;
  const { version, columns, groupBy = null } = isObject(value) ? value : ({} as Members);
  if (Number.isInteger(version) && (version as number) > 1) {
    throw new DataError('The layout was not applied, because version {version} needs a newer Rowbind.', {
      args: { version: version as number },
    });
  }
  if (version !== 1) throw malformed('version');
  if (!Array.isArray(columns)) throw malformed('columns');
  if (groupBy !== null && typeof groupBy !== 'string') throw malformed('groupBy');
  return { version, columns: Array.from(columns, parseColumn), ...(groupBy !== null && { groupBy }) };
}
