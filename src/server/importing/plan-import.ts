import { DataError, fieldError } from '../../protocol/data-error.js';
import { type Field, positionOf } from '../../protocol/field.js';
import type { ShownAs } from '../../protocol/import-messages.js';
import type { LookupQuery, RequestOf } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import type { Value } from '../../protocol/value.js';
import { toValue } from '../../protocol/to-value.js';
import type { Runner } from '../connections/runner.js';
import type { Catalogue } from '../dialects/catalogue.js';
import type { TargetField } from '../files/read-table.js';
import { HttpError } from '../http/responses.js';
import type { OperationContext } from '../operations/operation-context.js';
import { requestValue } from '../reading/cells.js';
import { lookupOf, selectLookup } from '../reading/lookup.js';
import { select, type Selection } from '../reading/selection.js';
import { type SourceField, visibleField } from '../sources/source.js';
import { assertAllowed, readOnlyError } from '../writing/check-change.js';
import { refusalBefore } from '../writing/transact.js';

/** A field that a file may have a column for. Its `spec` is as this user sees it. */
export interface ImportField extends TargetField {
  readonly field: SourceField;
  /** The records that its cells name. */
  readonly lookup: { readonly query: LookupQuery; readonly selection: Selection } | undefined;
}

/** An import that this user may make, with its names resolved. */
export interface ImportPlan {
  readonly catalogue: Catalogue;
  readonly selection: Selection;
  readonly fields: readonly ImportField[];
  readonly match: readonly SourceField[];
  /** The values that all of its records have: those of the user's scope, and a detail's link to its master. */
  readonly fixed: ReadonlyMap<SourceField, Value>;
  readonly initial: ReadonlyMap<SourceField, Value>;
}

/** Keys of other types, such as dates and bytes, are read as any value of their type is. */
const TYPES_WITH_LABELS: readonly string[] = ['integer', 'decimal', 'text', 'other'];

async function lookupFor(
  runner: Runner,
  owner: string,
  { name, type, foreignKey }: Field,
  shownAs: ShownAs,
  context: OperationContext,
): Promise<ImportField['lookup']> {
  const byKey = foreignKey && !shownAs.choices && { source: foreignKey.source, key: foreignKey.field };
  const spec = shownAs.lookup ?? byKey;
  if (!spec || !TYPES_WITH_LABELS.includes(type)) return undefined;
  const query = { ...spec, of: { source: owner, field: name } };
  try {
    const selection = await selectLookup(runner.dialect, query, context);
    lookupOf(selection.source, query);
    return { query, selection };
  } catch (error) {
    // A user who may not read the other source can still give its keys, as in any write.
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

function assertImportable(
  { access, source }: Selection,
  { match, matchesByKey, size, retry }: RequestOf<'import'>,
  limit: number,
): void {
  assertAllowed(
    access,
    (match?.length || matchesByKey) && access.operations.includes('update') ? 'update' : 'insert',
  );
  if (source.targets.some(({ table }) => table.cannotRollBack)) {
    throw new DataError(
      'The table of "{source}" has no transactions, so half an import could be left in it.',
      {
        args: { source: source.label },
      },
    );
  }
  if (size > limit && !retry)
    throw new HttpError(413, phrase('A file to import can be at most {limit} bytes long.'), {
      code: 'limit',
      args: { limit },
    });
}

async function plan(
  runner: Runner,
  request: RequestOf<'import'>,
  context: OperationContext,
): Promise<ImportPlan> {
  const { catalogue } = context.registry;
  const selection = await select(runner.dialect, request, context);
  const { source, access, description } = selection;
  assertImportable(selection, request, context.limits.importBytes);

  const valuesOf = (pairs: RequestOf<'import'>['fixed'] = []): [SourceField, Value][] =>
    pairs.map(([name, wire]) => {
      const field = visibleField(source, name);
      return [field, toValue(field.spec, requestValue(field.spec, wire))];
    });
  const fixed = new Map([...valuesOf(request.fixed), ...[...access.scope].filter(([{ hidden }]) => !hidden)]);
  const initial = new Map(valuesOf(request.initial).filter(([field]) => !access.scope.has(field)));
  const unwritable = [...initial.keys()].find(({ spec }) => !spec.writable);
  if (unwritable) throw readOnlyError(unwritable);

  const byKey = request.matchesByKey && access.operations.includes('update') ? source.key : [];
  const match = [...new Set(request.match?.map((name) => visibleField(source, name)) ?? byKey)];
  const derived = match.find(({ spec }) => spec.derived);
  if (derived) throw fieldError(derived.spec, '{field} is not stored, so it cannot find a record.');

  const shown = new Map(
    request.shownAs?.map(([name, as]) => [source.visible[positionOf(source.visible, name)], as]),
  );
  const fields: ImportField[] = [];
  for (const [at, field] of source.visible.entries()) {
    const [spec, shownAs = {}] = [description.fields[at]!, shown.get(field)];
    const isUsable = (spec.writable && !spec.derived) || match.includes(field) || fixed.has(field);
    const lookup = isUsable ? await lookupFor(runner, source.name, spec, shownAs, context) : undefined;
    fields.push({ ...shownAs, field, spec, isUsable, isLookup: !!lookup, lookup });
  }
  return { catalogue, selection, fields, match, fixed, initial };
}

/** Checks the user's right to an import, and all else that can be checked before its file has arrived. */
export function planImport(
  runner: Runner,
  request: RequestOf<'import'>,
  context: OperationContext,
): Promise<ImportPlan> {
  return plan(runner, request, context).catch(async (error: unknown) => {
    throw await refusalBefore(runner, request, context, error);
  });
}
