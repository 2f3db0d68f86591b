import { DataError } from '../protocol/data-error.js';
import type { Value } from '../protocol/value.js';
import type { CursorState } from './cursor-state.js';
import type { DataRecord } from './data-record.js';
import type { RowShape } from './row-shape.js';

/** Where a master's value goes in its detail: to a field, or to a parameter by name or by position from 0. */
export type LinkTarget =
  | { readonly kind: 'field'; readonly name: string }
  | { readonly kind: 'parameter'; readonly name: string | number };

interface LinkPair {
  readonly to: LinkTarget;
  /** The master's field. */
  readonly from: string;
}

export interface LinkedValue {
  readonly to: LinkTarget;
  readonly value: Value;
}

/** One end of a link. */
interface LinkEnd {
  readonly source: string;
  readonly shape: RowShape;
}

const PAIR = /\s*("(?:[^"]|"")*"|[^",=]*[^",=\s])\s*(?:=\s*("(?:[^"]|"")*"|[^",=]*[^",=\s])\s*)?(?:,|$)/gy;

const unquote = (name: string): string =>
  name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name;

/** Reads `detailField=masterField, …`, and checks each name against its source. */
function parsePairs(text: string, detail: RowShape, master: RowShape): LinkPair[] {
  const matches = [...text.trim().matchAll(PAIR)];
  if (matches.map(([whole]) => whole).join('') !== text.trim()) {
    throw new DataError('"{text}" is not a list of detailField=masterField pairs.', { args: { text } });
  }
  return matches.map(([, left = '', right = left.replace(/^:/, '')]) => ({
    to: /^\?[1-9]\d{0,3}$/.test(left)
      ? { kind: 'parameter', name: Number(left.slice(1)) - 1 }
      : left.startsWith(':')
        ? { kind: 'parameter', name: left.slice(1) }
        : { kind: 'field', name: detail.field(unquote(left)).name },
    from: master.field(unquote(right)).name,
  }));
}

function foreignKeys(from: LinkEnd, to: LinkEnd): (readonly [own: string, other: string])[][] {
  return from.shape.description.references
    .filter(({ source }) => source.toLowerCase() === to.source.toLowerCase())
    .filter(
      ({ source }, _, alike) => source === to.source || !alike.some((other) => other.source === to.source),
    )
    .map(({ fields, sourceFields }) => fields.map((field, i) => [field, sourceFields[i]!] as const));
}

/** The pairs of `link`, or by default those of the one foreign key between the two sources. */
function linkPairs(link: string | undefined, detail: LinkEnd, master: LinkEnd): LinkPair[] {
  if (link?.trim()) return parsePairs(link, detail.shape, master.shape);
  const down = foreignKeys(detail, master);
  // A key that points the other way makes the detail the one record that its master refers to.
  const keys = down.length
    ? down
    : foreignKeys(master, detail).map((pairs) => pairs.map(([own, other]) => [other, own] as const));
  if (keys.length !== 1) {
    throw new DataError(
      keys.length
        ? 'Several foreign keys join {detail} and {master}. Choose one with link="detailField=masterField".'
        : 'No foreign key joins {detail} and {master}. Name the fields with link="detailField=masterField".',
      { args: { detail: detail.source, master: master.source } },
    );
  }
  return keys[0]!.map(([name, from]) => ({ to: { kind: 'field', name }, from }));
}

/** The values that a master's record gives to the pairs. */
function linkedValues(pairs: readonly LinkPair[], master: DataRecord): LinkedValue[] {
  return pairs.map(({ to, from }) => {
    const value = master.value(from);
    if (value !== undefined) return { to, value };
    throw new DataError('{field} is too long to link a detail by.', { args: { field: from } });
  });
}

const endOf = ({ settings, shape }: CursorState): LinkEnd => ({
  source: settings.inForce.from!,
  shape: shape!,
});

/** What a detail's rows are selected by; `undefined` while its master has no stored record. A wrong link throws. */
export function linkValues(detail: CursorState): LinkedValue[] | undefined {
  const pairs = linkPairs(detail.settings.inForce.link, endOf(detail), endOf(detail.master!));
  const record = detail.master!.storedRecord;
  return record && linkedValues(pairs, record);
}

/** The values that a new record takes from the master. */
export function inheritedValues(detail: CursorState): LinkedValue[] {
  const { master, shape, settings } = detail;
  if (!master?.storedRecord) return [];
  const init = parsePairs(settings.inForce.init ?? '', shape!, master.shape!);
  return [...linkValues(detail)!, ...linkedValues(init, master.record!)];
}
