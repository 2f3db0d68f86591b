// Another program may delete a record and use its key again. The fields that decide whose a record is give that away.
import { positionOf } from '../../protocol/field.js';
import { isExcerpt, type Wire } from '../../protocol/wire.js';
import { digestOf } from '../platform/digest.js';
import { fieldsOfFilter } from '../reading/filters/parse-filter.js';
import type { Access } from '../sources/access.js';
import type { SourceField, Target } from '../sources/source.js';
import type { AuditRow, Changes } from './audit-table.js';
import type { TableRow } from './table-row.js';

/** By column. They are digests because such fields are often hidden. */
export type ScopeDigests = Record<string, string>;

const digest = (value: Wire): string => digestOf(JSON.stringify(value)).slice(0, 16);

/** The fields of a table that a user's `scope` and `where` name. */
export function scopeFields({ source, scope, filter }: Access, target: Target): SourceField[] {
  const named = fieldsOfFilter(filter).flatMap(
    (name) => source.fields[positionOf(source.fields, name)] ?? [],
  );
  return [...new Set([...scope.keys(), ...named])].filter(
    ({ storage }) => storage && source.targets[storage.target] === target,
  );
}

export function scopeDigests(fields: readonly SourceField[], { values }: TableRow): ScopeDigests {
  const known = fields.filter((field) => values.has(field) && !isExcerpt(values.get(field)));
  return Object.fromEntries(known.map((field) => [field.storage!.column.name, digest(values.get(field)!)]));
}

/** Follows a record's scope back in time, from its digests of now. */
export class ScopeTrail {
  readonly #expected: Map<string, string>;

  constructor(now: ScopeDigests) {
    this.#expected = new Map(Object.entries(now));
  }

  /** Takes the next older row, and says whether it is of this record, of another, or tells nothing. */
  follow(row: Pick<AuditRow, 'operation' | 'changes' | 'scope_digests'>): 'same' | 'other' | 'unknown' {
    if (this.#expected.size === 0) return 'same';
    const digests = new Map(Object.entries(JSON.parse(row.scope_digests ?? '{}') as ScopeDigests));
    const changes = new Map(
      row.operation === 'action' ? [] : Object.entries(JSON.parse(row.changes) as Changes),
    );
    let verdict: 'same' | 'unknown' = 'unknown';
    for (const [column, expected] of this.#expected) {
      const { from, to } = changes.get(column) ?? {};
      const found = digests.get(column) ?? (to === undefined ? undefined : digest(to));
      if (found !== undefined && found !== expected) return 'other';
      if (found !== undefined) verdict = 'same';
      if (row.operation !== 'update' || !changes.has(column)) continue;
      if (from === undefined || isExcerpt(from)) this.#expected.delete(column);
      else this.#expected.set(column, digest(from));
    }
    return verdict;
  }
}
