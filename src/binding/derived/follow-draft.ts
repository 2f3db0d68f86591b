import type { Derivation } from '../../protocol/field.js';
import type { Source } from '../state/source.js';

/** Reads the related fields of the current record, where an unsaved foreign key has made them stale. */
export function readRelatedValues(source: Source): void {
  const { shape } = source;
  const facts =
    shape?.derived.isNeeded && (source.buffer ?? source.pending) ? source.record?.facts : undefined;
  if (!facts) return;
  const { fields, related } = shape!.derived;
  const byKey = new Map<string, (Derivation & { kind: 'related' })[]>();
  for (const { name, derived } of fields) {
    if (derived?.kind === 'related' && facts.isStale(name))
      byKey.set(derived.uses.join(), [...(byKey.get(derived.uses.join()) ?? []), derived]);
  }
  for (const group of byKey.values()) {
    // The read is counted as `busy` at once, which tells the observers again. By then it is on record.
    const reading = related.read(group, group[0]!.uses.map(facts.valueOf), (request) =>
      source.read('locate', request),
    );
    // Without them the fields stay marked as stale, and the save brings their values.
    reading?.then(
      () => source.changed(),
      () => undefined,
    );
  }
}
