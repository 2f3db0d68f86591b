import { encodeUntyped } from '../../protocol/encode.js';
import { positionOf, type Derivation } from '../../protocol/field.js';
import type { AnswerOf, RequestOf } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { decode } from '../../protocol/wire.js';

type Related = Derivation & { readonly kind: 'related' };
type Locate = (request: RequestOf<'locate'>) => Promise<AnswerOf<'locate'>>;

const MAX_RECORDS = 500;

const isValue = (value: unknown): value is Value =>
  value !== undefined && (typeof value !== 'object' || value === null || value instanceof Uint8Array);

/** The related fields of the records that unsaved foreign keys refer to, so that `customer_id.city` follows a draft. */
export class RelatedValues {
  /** Goes up whenever `valueOf` may answer differently. */
  version = 0;
  /** By the record referred to: its fields by name, `null` if there is no such record, or `undefined` while it is read. */
  readonly #records = new Map<string, ReadonlyMap<string, Value | undefined> | null | undefined>();

  /** `undefined` until it has been read. `key` has the values of `uses`. */
  valueOf(from: Related, key: readonly unknown[]): Value | undefined {
    if (key.includes(null)) return null;
    const record = key.every(isValue) ? this.#records.get(idOf(from, key)) : undefined;
    return record && record.get(from.field);
  }

  /** Reads the record that some related fields of one foreign key are in, unless that has been done. */
  read(fields: readonly Related[], key: readonly unknown[], locate: Locate): Promise<void> | undefined {
    const { source, sourceFields } = fields[0]!;
    if (key.includes(null) || !key.every(isValue)) return undefined;
    const id = idOf(fields[0]!, key);
    const known = this.#records.get(id);
    if (known ? fields.every(({ field }) => known.has(field)) : this.#records.has(id)) return undefined;
    if (this.#records.size >= MAX_RECORDS) this.#records.delete(this.#records.keys().next().value!);
    this.#records.set(id, undefined);
    const related = [...new Set([...(known?.keys() ?? []), ...fields.map(({ field }) => field)])];
    const and = sourceFields.map(
      (field, at) => ({ field, op: 'eq', value: encodeUntyped(key[at]!) }) as const,
    );
    return locate({ source, related, match: { and } }).then(({ row, description }) => {
      const described = description!.fields;
      const valueOf = (name: string): Value | undefined => {
        const at = positionOf(described, name);
        return described[at] && decode(described[at], row![at]!);
      };
      this.#records.set(id, row && new Map(related.map((name) => [name, valueOf(name)])));
      this.version++;
    });
  }

  clear(): void {
    this.#records.clear();
    this.version++;
  }
}

const idOf = ({ source, uses }: Related, key: readonly Value[]): string =>
  JSON.stringify([source, uses, key.map(encodeUntyped)]);
