import { DataError } from '../../protocol/data-error.js';
import { splitPairs, unquote } from '../../protocol/name-pairs.js';
import type { Value } from '../../protocol/value.js';
import type { Source } from '../state/source.js';
import type { LinkPair, LinkTarget } from '../state/view.js';
import { DataRecord } from '../data-record.js';
import type { RowShape } from '../rows/row-shape.js';

export interface LinkedValue {
  readonly to: LinkTarget;
  readonly value: Value;
}

/** One end of a link. */
interface LinkEnd {
  readonly source: string;
  readonly shape: RowShape;
}

/** The error for a wrong name, saying which attribute has it. */
function unknownIn(attribute: string, name: string, cause: DataError): DataError {
  const near = cause.phrase.args?.near;
  return near === undefined
    ? new DataError('There is no field "{name}", which {attribute} names.', {
        code: cause.code,
        args: { attribute, name },
      })
    : new DataError('There is no field "{name}", which {attribute} names. Did you mean "{near}"?', {
        code: cause.code,
        args: { attribute, name, near },
      });
}

/** Reads `detailField=masterField, …`, and checks each name against its source. */
function parsePairs(attribute: string, text: string, detail: RowShape, master: RowShape): LinkPair[] {
  const pairs = splitPairs(text);
  if (!pairs) {
    throw new DataError('{attribute}="{text}" is not a list of detailField=masterField pairs.', {
      args: { attribute, text },
    });
  }
  const nameIn = (shape: RowShape, quoted: string): string => {
    const name = unquote(quoted);
    try {
      return shape.field(name).name;
    } catch (cause) {
      throw unknownIn(attribute, name, cause as DataError);
    }
  };
  return pairs.map(([left, right = left.replace(/^:/, '')]) => ({
    to: /^\?[1-9]\d{0,3}$/.test(left)
      ? { kind: 'parameter', name: Number(left.slice(1)) - 1 }
      : left.startsWith(':')
        ? { kind: 'parameter', name: left.slice(1) }
        : { kind: 'field', name: nameIn(detail, left) },
    from: nameIn(master, right),
  }));
}

const endOf = ({ state: { settings, shape } }: Source): LinkEnd => ({
  source: settings.from!,
  shape: shape!,
});

function foreignKeys(from: LinkEnd, to: LinkEnd): (readonly [own: string, other: string])[][] {
  return from.shape.description.references
    .filter(({ source }) => source.toLowerCase() === to.source.toLowerCase())
    .filter(
      ({ source }, _, alike) => source === to.source || !alike.some((other) => other.source === to.source),
    )
    .map(({ fields, sourceFields }) => fields.map((field, i) => [field, sourceFields[i]!] as const));
}

/** The pairs of `link`, or by default those of the one foreign key between the two sources. */
export function linkPairs(source: Source): LinkPair[] {
  const { link } = source.state.settings;
  const [detail, master] = [endOf(source), endOf(source.master!)];
  if (link?.trim()) return parsePairs('link', link, detail.shape, master.shape);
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

/**
 * A master's current record as it was last saved, which is what details follow. A pending change of its key is left
 * out, since the stored details still have the old one.
 */
function followedRecord({ shown: current, shape, pending }: Source): DataRecord | undefined {
  if (!current) return undefined;
  const values = [...(pending?.values ?? [])].filter(([name]) => current.row.id ?? !shape!.find(name)?.key);
  return shape!.record(current.row, new Map([...current.loaded, ...values]));
}

const initPairs = ({ state, shape, master }: Source): LinkPair[] =>
  parsePairs('init', state.settings.init ?? '', shape!, master!.shape!);

/** What a detail's rows are selected by; `undefined` while its master has no saved record. A wrong link throws. */
export function linkValues(detail: Source): LinkedValue[] | undefined {
  const pairs = linkPairs(detail);
  const record = followedRecord(detail.master!);
  return record && linkedValues(pairs, record);
}

/** The master's value for a field of the link. Other fields have none. */
export function linkValueOf(detail: Source, name: string): Value | undefined {
  const linked = detail.master?.shape && linkValues(detail);
  return linked?.find(({ to }) => to.kind === 'field' && to.name === name)?.value;
}

/** The values that a new record takes from the master. */
export function inheritedValues(detail: Source): LinkedValue[] {
  const linked = detail.master?.shape && linkValues(detail);
  return linked ? [...linked, ...linkedValues(initPairs(detail), detail.master!.record!)] : [];
}

/** The pairs by which a pending new record goes on following its master: the link's, and of `init` those still unknown. */
export function followedPairs(detail: Source): LinkPair[] {
  const { master } = detail;
  if (!master?.record) return [];
  const unknown = ({ from }: LinkPair): boolean =>
    master.pending?.operation === 'insert' && master.record!.isNull(from);
  return [...linkPairs(detail), ...initPairs(detail).filter(unknown)];
}

/** Whether a field is empty only until a new master has been written. */
export function awaitsMaster(detail: Source, name: string | undefined): boolean {
  const { master } = detail;
  return (
    master?.pending?.operation === 'insert' &&
    followedPairs(detail).some(({ to, from }) => to.name === name && master.record!.isNull(from))
  );
}
