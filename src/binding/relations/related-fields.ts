// Which related fields and lists of links a source's rows have. Its `related` setting and its views ask for them.
import { DataError } from '../../protocol/data-error.js';
import { positionOf } from '../../protocol/field.js';
import type { Query, RowLayout } from '../../protocol/messages.js';
import { parseNames } from '../../protocol/name-pairs.js';
import { unknownName } from '../../protocol/unknown-name.js';
import type { Source } from '../state/source.js';

/** Only the server can tell, since a column's own name may have a dot in it. */
const mayBeRelated = (name: string): boolean => /\.|\]$/.test(name);

/** The names that the setting and the views use, and that have yet to be asked for. */
export function unaskedNames({ state, views }: Source): string[] {
  const names = [
    ...parseNames('related', state.settings.related),
    ...[...views.keys()].flatMap((view) => view.fieldNames?.() ?? []),
  ];
  const isOwn = (name: string): boolean =>
    !!state.shape && state.shape.find(name)?.derived === undefined && !!state.shape.find(name);
  return [...new Set(names)].filter(
    (name) => mayBeRelated(name) && !state.related.includes(name) && !isOwn(name),
  );
}

/** Has the next requests ask for all that is in use. False if they do already. */
export function askForRelated(source: Source): boolean {
  const names = unaskedNames(source);
  if (names.length) source.dispatch({ type: 'relate', related: [...source.state.related, ...names] });
  return names.length > 0;
}

/**
 * The parts of a query that decide what a row holds, for a request that has to give rows like the source's own. With
 * `tree`, a write is refused if it makes a cycle.
 */
export function layoutOf({ state: { related, shape, goal } }: Source): RowLayout & Pick<Query, 'tree'> {
  const query = 'query' in goal ? goal.query : ({} as Query);
  const { sort, sortLookups, groupBy, timeZone } = shape?.description.trailing ? query : ({} as Query);
  return {
    ...(related.length > 0 && { related }),
    ...(sort && { sort, sortLookups }),
    ...(groupBy && { groupBy, sortLookups, timeZone }),
    ...(query.tree && { tree: { field: query.tree.field } }),
  };
}

/** Why a source that has opened has no field of a name. `undefined` while it may yet get one. */
export function missingFieldError({ shape }: Source, name: string): DataError | undefined {
  if (!shape || positionOf(shape.fields, name) >= 0) return undefined;
  const [, reason] = shape.description.unresolved?.find(([each]) => each === name) ?? [];
  if (reason) return new DataError(reason.template, { args: reason.args });
  return mayBeRelated(name)
    ? undefined
    : unknownName(
        'field',
        name,
        shape.fields.map((field) => field.name),
      );
}
