import type { DataRecord } from '../../index.js';

const MIDNIGHT = /T00:00:00(\.0+)?$/;

/**
 * Shows a table's datetimes as dates while all that it has read are midnights, as in the many schemas that have no type for a
 * date. From the first other time on, the column shows times for good.
 */
export function showMidnightsAsDates(source: HTMLElementTagNameMap['data-source'], table: Element): void {
  const { binding } = source.cursor;
  const seen = new WeakSet<DataRecord>();
  /** By field; one with no entry has had only NULL. */
  const onlyMidnights = new Map<string, boolean>();
  function look(): void {
    const names = source.fields.flatMap(({ name, type }) =>
      type === 'datetime' && onlyMidnights.get(name) !== false ? name : [],
    );
    for (const record of names.length
      ? [...binding.rows.loaded(), ...(binding.record ? [binding.record] : [])]
      : []) {
      if (seen.has(record)) continue;
      seen.add(record);
      for (const name of names)
        if (!record.isNull(name) && onlyMidnights.get(name) !== false)
          onlyMidnights.set(name, MIDNIGHT.test(String(record.value(name))));
    }
  }
  function apply(): void {
    for (const column of table.querySelectorAll('data-column'))
      column.format = onlyMidnights.get(column.field!) ? 'date' : undefined;
  }
  binding.subscribe({ changed: () => (look(), apply()), rendered: () => Promise.resolve() });
  new MutationObserver(apply).observe(table, { childList: true });
}
