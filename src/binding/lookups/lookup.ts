import { DataError, fieldError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { fromLinkList } from '../../protocol/link-list.js';
import { PAGE_ROWS, type LookupSpec } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { encodeUntyped } from '../../protocol/encode.js';
import { codeOf } from '../values/plain-text.js';
import type { DataRecord } from '../data-record.js';
import { isTransient } from '../transport/transport.js';
import type { Read, ViewBinding } from '../view-binding.js';

/** An element's lookup attributes. */
export interface LookupSettings {
  readonly lookup?: boolean;
  readonly lookupFrom?: string;
  readonly lookupKey?: string;
  readonly lookupLabel?: string;
  readonly lookupFilter?: string;
  readonly lookupLink?: string;
  readonly lookupFill?: string;
  readonly lookupColumns?: string;
}

export interface LookupChoice {
  readonly key: Value;
  readonly label: string;
  /** The values of the lookup's columns, and of the fields that it fills in from. */
  readonly record?: DataRecord;
  /** Which of the record's values are only the beginning of a long one. */
  readonly isCut?: readonly boolean[];
}

interface Entry {
  /** `null` for a key with no row, and `undefined` until the first answer. */
  label: string | null | undefined;
  /** The source's `refreshes` when the label was asked for. */
  asked: number;
}

/** Past this many, the labels that no loaded row shows are dropped. */
const MAX_LABELS = 2000;

/** The server only knows that a field is missing. The author needs to hear which attribute asked for it. */
function blame(cause: DataError, { source, key, label }: LookupSpec): DataError {
  const { name, near } = cause.phrase.args ?? {};
  if (cause.code !== 'invalid' || !name || (name !== key && name !== label)) return cause;
  const options = {
    cause,
    args: { ...cause.phrase.args, source, attribute: name === key ? 'lookup-key' : 'lookup-label' },
  };
  return near
    ? new DataError('{attribute}: "{source}" has no field "{name}". Did you mean "{near}"?', options)
    : new DataError('{attribute}: "{source}" has no field "{name}".', options);
}

/** The labels for one field's keys, fetched for all loaded rows at a time. */
export class Lookup {
  readonly binding: ViewBinding;
  readonly field: Field;
  /** Where the labels come from. */
  readonly spec: LookupSpec | undefined;
  readonly #entries = new Map<string, Entry>();
  #arrivals = 0;
  #unchecked: boolean;
  #error: DataError | undefined;

  constructor(binding: ViewBinding, field: Field, spec: LookupSpec | undefined, authored: boolean) {
    this.binding = binding;
    this.field = field;
    this.spec = spec;
    this.#unchecked = authored;
    if (!spec) {
      this.#error = fieldError(
        field,
        '{field} has no foreign key to look up. Name a source in "lookup-from".',
      );
    }
  }

  /** Changes whenever `label` may answer differently. */
  get version(): number {
    return this.#arrivals + this.binding.refreshes;
  }

  /** Why there are no labels. */
  get error(): DataError | undefined {
    // A mistyped attribute should show even where every key is NULL.
    if (this.#unchecked) this.#fetch(null);
    return this.#error;
  }

  /** A key's label: `null` when it has none, and `undefined` while it is on its way. Views are told when it arrives. */
  label(key: Value): string | null | undefined {
    if (!this.spec) return null;
    const code = codeOf(key);
    if (this.#entries.get(code)?.asked !== this.binding.refreshes) this.#fetch(key);
    return this.#entries.get(code)?.label;
  }

  /** Gives a choice's key, whose label is from now on known without a request. */
  choose({ key, label }: LookupChoice): Value {
    this.#entries.set(codeOf(key, this.field.derived ? undefined : this.field), {
      label,
      asked: this.binding.refreshes,
    });
    this.#arrivals++;
    return key;
  }

  /** Reads the labels in use again, after their source has changed or an outage. The old ones show meanwhile. */
  async renew(read: Read): Promise<void> {
    const { rows, record } = this.binding;
    // What is not read now is asked for when it is next shown.
    const keys = this.#keysOf([...rows.loaded(), ...(record ? [record] : [])]);
    for (const [code, entry] of this.#entries) if (!keys.has(code)) entry.asked = -1;
    const failure = this.#error;
    const changed = await this.#readInBackground([...keys], read);
    const recovered = failure === this.#error && isTransient(failure);
    if (recovered) this.#error = undefined;
    if (changed || recovered) this.binding.notify();
  }

  /** Reads the labels that are missing for records which are about to be shown. */
  async learn(records: readonly DataRecord[], read: Read): Promise<void> {
    await this.#readInBackground(
      [...this.#keysOf(records)].filter(([code]) => !this.#entries.has(code)),
      read,
    );
  }

  #keysOf(records: Iterable<DataRecord>, first: Value = null): Map<string, Value> {
    const { name, derived } = this.field;
    const keys = new Map<string, Value>();
    for (const key of [
      first,
      ...Array.from(records, (record) => (record.contains(name) ? record.value(name) : null)).flatMap<
        Value | undefined
      >((value) => (derived?.kind === 'links' ? (fromLinkList(value) ?? []) : [value])),
    ]) {
      if (key !== null && key !== undefined) keys.set(codeOf(key), key);
    }
    return keys;
  }

  /** True when a label has changed. A failure is the caller's, and does not show. */
  async #readInBackground(keys: [code: string, key: Value][], read: Read): Promise<boolean> {
    const before = this.#arrivals;
    while (this.spec && this.#error?.code !== 'invalid' && keys.length) {
      const asked = this.binding.refreshes;
      const some = keys.splice(0, PAGE_ROWS);
      const { labels } = await read('labels', {
        ...this.spec,
        keys: some.map(([, key]) => encodeUntyped(key)),
      });
      some.forEach(([code], i) => {
        const label = labels[i] ?? null;
        if (label !== this.#entries.get(code)?.label) this.#arrivals++;
        // A new entry, which an older request that is still under way cannot reach.
        this.#entries.set(code, { label, asked });
      });
    }
    return this.#arrivals > before;
  }

  #fetch(wanted: Value): void {
    const { refreshes, rows } = this.binding;
    const keys = this.#keysOf(rows.loaded(), wanted);
    if (this.#entries.size > MAX_LABELS + keys.size) {
      for (const code of this.#entries.keys()) if (!keys.has(code)) this.#entries.delete(code);
    }
    const missing: [Value, Entry][] = [];
    for (const [code, key] of keys) {
      const old = this.#entries.get(code);
      if (old?.asked === refreshes) continue;
      // An outdated label stays in view until the new one is here.
      const entry = { label: old?.label, asked: refreshes };
      this.#entries.set(code, entry);
      missing.push([key, entry]);
    }
    this.#unchecked = false;
    // This is called while a view draws, which starts no reads.
    queueMicrotask(() => {
      do void this.#ask(missing.splice(0, PAGE_ROWS));
      while (missing.length);
    });
  }

  async #ask(missing: readonly [Value, Entry][]): Promise<void> {
    if (!this.spec) return;
    try {
      const keys = missing.map(([key]) => encodeUntyped(key));
      const { labels } = await this.binding.read('labels', { ...this.spec, keys });
      missing.forEach(([, entry], i) => (entry.label = labels[i] ?? null));
      // Keys whose request failed get another chance, now that the server answers.
      if (this.#error) for (const entry of this.#entries.values()) if (entry.label === null) entry.asked = -1;
      this.#error = undefined;
    } catch (cause) {
      for (const [, entry] of missing) entry.label ??= null;
      this.#error =
        cause instanceof DataError
          ? blame(cause, this.spec)
          : new DataError('The labels could not be read.', { cause });
    }
    this.#arrivals++;
    this.binding.notify();
  }
}

const lookups = new WeakMap<ViewBinding, Map<string, Lookup>>();

/** The lookup that an element's attributes ask for, if any. Elements that ask for the same one share it. */
export function lookupOf(binding: ViewBinding, field: Field, settings: LookupSettings): Lookup | undefined {
  const { lookup, lookupFrom, lookupKey, lookupLabel: label } = settings;
  const { lookupFilter, lookupLink, lookupFill, lookupColumns } = settings;
  const isImplied =
    lookupFrom ??
    lookupFilter ??
    lookupLink ??
    lookupFill ??
    lookupColumns ??
    field.derived?.kind === 'links';
  if (!lookup && !isImplied) return undefined;
  const { foreignKey } = field;
  const source = lookupFrom ?? foreignKey?.source;
  const key = lookupKey ?? (source === foreignKey?.source ? foreignKey?.field : undefined);
  const id = JSON.stringify([field.name, field.type, source, key, label]);
  const known = lookups.get(binding) ?? new Map<string, Lookup>();
  lookups.set(binding, known);
  if (!known.has(id)) {
    const spec = source === undefined ? undefined : { source, key, label };
    known.set(id, new Lookup(binding, field, spec, Boolean(lookupFrom ?? lookupKey ?? label)));
  }
  return known.get(id);
}

/** The lookups that elements have asked for on a source. */
export function lookupsOn(binding: ViewBinding): Iterable<Lookup> {
  return lookups.get(binding)?.values() ?? [];
}
