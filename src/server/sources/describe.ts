import { LRUCache } from 'lru-cache';
import { encodeUntyped } from '../../protocol/encode.js';
import { quoteName } from '../../protocol/expressions/token-reader.js';
import type { Field } from '../../protocol/field.js';
import type { Description } from '../../protocol/messages.js';
import { isForPages } from '../derived/definition.js';
import type { Extension } from '../derived/extend-source.js';
import type { FieldPair, SourceRules } from '../derived/source-rules.js';
import { digestOf } from '../platform/digest.js';
import type { Access } from './access.js';
import type { SourceSet } from './source-set.js';
import type { Source, SourceField } from './source.js';

/** Users differ only in their rights and their scopes, so many share a description. */
const MAX_VARIANTS = 200;
const known = new WeakMap<Source, LRUCache<string, Description>>();

/** The pairs of a lookup's `link` or `fill` that the page may know of, as that attribute is written. */
function pairsText(pairs: readonly FieldPair[], ownFirst: boolean): string | undefined {
  const shown = pairs.filter(({ own, theirs }) => !own.hidden && !theirs.hidden);
  const texts = shown.map(({ own, theirs }) =>
    (ownFirst ? [own, theirs] : [theirs, own]).map(({ name }) => quoteName(name)).join('='),
  );
  return texts.join(', ') || undefined;
}

/** What a new record's field shows until it is saved: the value of the user's scope, or else its default. */
function initialOf({ scope }: Access, { defaults }: SourceRules, field: SourceField): string | undefined {
  const value = scope.get(field);
  if (value === undefined)
    return defaults.has(field) && isForPages(defaults.get(field)!) ? defaults.get(field)!.text : undefined;
  if (value === null || value instanceof Uint8Array) return undefined;
  return typeof value === 'boolean' ? String(value) : `'${String(value).replaceAll("'", "''")}'`;
}

function describeField(access: Access, rules: SourceRules, field: SourceField): Field {
  const { source, scope, operations } = access;
  const { spec, storage } = field;
  const lookup = rules.lookups.get(field);
  const initial = operations.includes('insert') ? initialOf(access, rules, field) : undefined;
  const writable = spec.writable && !scope.has(field) && operations.some((each) => each !== 'delete');
  const supplied =
    spec.default !== undefined ||
    rules.defaults.has(field) ||
    [...rules.lookups.values()].some(({ fill }) => fill.some(({ own }) => own === field)) ||
    spec.autoIncrement ||
    source.options.beforeWrite !== undefined ||
    storage?.target !== 0 ||
    source.targets[0]!.table.fillsValues;
  const reference = source.references.find(
    ({ fields, listable }) => listable && fields.length === 1 && fields[0] === field.name,
  );
  const indexes = storage && source.targets[storage.target]!.table.uniqueIndexes;
  const unique = indexes?.some((columns) => columns.length === 1 && columns[0] === storage!.column.name);
  return {
    ...spec,
    writable,
    required: (writable && (spec.notEmpty || (!supplied && (!spec.nullable || spec.key)))) || undefined,
    unique: (unique && !spec.key) || undefined,
    foreignKey: reference ? { source: reference.source, field: reference.sourceFields[0]! } : spec.foreignKey,
    ...(initial !== undefined && { initial }),
    ...(lookup && { lookup: { link: pairsText(lookup.link, false), fill: pairsText(lookup.fill, true) } }),
  };
}

/** What only a source with rules has. A member without a value is left out. */
function describeRules(
  access: Access,
  extension: Extension,
  rules: SourceRules,
  timeZone: string,
): Partial<Description> {
  const { source, operations } = access;
  const { recordLabel } = rules;
  const checks = rules.checks.filter(
    ({ rule, field }) => operations.length > 0 && isForPages(rule) && !field?.hidden,
  );
  const actions = rules.actions.filter(({ name }) => access.actions.includes(name));
  const members: Partial<Description> = {
    label: source.label === source.name ? undefined : source.label,
    trailing: extension.trailing,
    recordLabel:
      recordLabel && (recordLabel.kind !== 'expression' || isForPages(recordLabel.rule))
        ? source.options.recordLabel
        : undefined,
    checks: checks.map(({ rule, field, message }) => ({ valid: rule.text, field: field?.name, message })),
    timeZone: timeZone === 'UTC' ? undefined : timeZone,
    actions: actions.map(({ name, label, options, input }) => ({
      name,
      label,
      confirm: options.confirm,
      input: input.map(({ spec }) => spec),
    })),
    unresolved: extension.unresolved,
    history: access.hasHistory || undefined,
  };
  return Object.fromEntries(
    Object.entries(members).filter(([, value]) =>
      Array.isArray(value) ? value.length > 0 : value !== undefined,
    ),
  );
}

/** `access` is to the declared source, and `extension` has the fields of the request. */
export function describe(access: Access, extension: Extension, registry: SourceSet): Description {
  const { scope, operations, readOnlyReason, actions } = access;
  const { source } = extension;
  const variant = JSON.stringify([
    operations,
    actions,
    access.hasHistory,
    readOnlyReason?.template,
    [...scope].map(([{ name, hidden }, value]) => [name, hidden || encodeUntyped(value)]),
  ]);
  const variants = known.get(source) ?? new LRUCache<string, Description>({ max: MAX_VARIANTS });
  let description = variants.get(variant);
  if (!description) {
    const rules = registry.rulesOf(access.source);
    const content = {
      fields: source.visible.map((field) => describeField(access, rules, field)),
      key: source.key.map(({ name }) => name),
      references: source.references.map(({ listable, ...reference }) => reference),
      operations,
      cascades: (source.cascades && operations.includes('delete')) || undefined,
      readOnlyReason,
      ...describeRules(access, extension, rules, registry.timeZone),
    };
    const shape = digestOf(JSON.stringify(content)).slice(0, 24);
    description = { shape, ...content };
    known.set(source, variants.set(variant, description));
  }
  return description;
}
