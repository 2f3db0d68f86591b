import { createHash } from 'node:crypto';
import type { Field } from '../../protocol/field.js';
import type { Description, Shaped } from '../../protocol/messages.js';
import type { Access } from './access.js';
import type { Source, SourceField } from './source.js';

/** Users differ only in their operations and in which fields are scoped, so a source has few descriptions. */
const known = new WeakMap<Source, Map<string, Description>>();

function describeField({ source, scope, operations }: Access, field: SourceField): Field {
  const { spec, storage } = field;
  const writable = spec.writable && !scope.has(field) && operations.some((each) => each !== 'delete');
  const supplied =
    spec.default !== undefined ||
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
    required: (writable && !supplied && (!spec.nullable || spec.key)) || undefined,
    unique: (unique && !spec.key) || undefined,
    foreignKey: reference && { source: reference.source, field: reference.sourceFields[0]! },
  };
}

export function describe(access: Access): Description {
  const { source, scope, operations, readOnlyReason } = access;
  const variant = JSON.stringify([
    operations,
    readOnlyReason?.template,
    [...scope.keys()].map(({ name }) => name),
  ]);
  const variants = known.get(source) ?? new Map<string, Description>();
  let description = variants.get(variant);
  if (!description) {
    const content = {
      fields: source.visible.map((field) => describeField(access, field)),
      key: source.key.map(({ name }) => name),
      references: source.references.map(({ listable, ...reference }) => reference),
      operations,
      cascades: (source.cascades && operations.includes('delete')) || undefined,
      readOnlyReason,
    };
    const shape = createHash('sha256').update(JSON.stringify(content)).digest('base64url').slice(0, 16);
    description = { shape, ...content };
    known.set(source, variants.set(variant, description));
  }
  return description;
}

/** The description, for a client that does not know it yet. */
export function descriptionIfOutdated(access: Access, shape: string | undefined): Shaped {
  const description = describe(access);
  return description.shape === shape ? {} : { description };
}
