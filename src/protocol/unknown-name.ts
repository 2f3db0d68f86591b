import { DataError, type ErrorCode } from './data-error.js';
import { positionOf } from './field.js';

const squeeze = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** Two letters that have changed places count as one edit. */
function editDistance(a: string, b: string): number {
  let [earlier, row] = [[] as number[], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j] ? earlier[j - 1]! + 1 : Infinity;
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1), swap));
    }
    [earlier, row] = [row, next];
  }
  return row[b.length]!;
}

/** The candidate that a mistyped name most likely meant, if any is close. */
export function nearMatch(name: string, candidates: Iterable<string>): string | undefined {
  const typed = squeeze(name);
  let nearest: string | undefined;
  // In a name of under four letters, two edits would match anything.
  let bound = typed.length < 4 ? 2 : Math.max(3, typed.length / 3);
  for (const candidate of candidates) {
    const known = squeeze(candidate);
    const distance = Math.abs(known.length - typed.length) < bound ? editDistance(typed, known) : bound;
    if (distance < bound) [nearest, bound] = [candidate, distance];
  }
  return nearest;
}

/** The error for an unknown source or field. It may suggest a candidate, so pass only names that the user may see. */
export function unknownName(kind: 'source' | 'field', name: string, candidates: Iterable<string>): DataError {
  const shown = name.length > 200 ? `${name.slice(0, 200)}…` : name;
  const near = nearMatch(shown, candidates);
  const [code, plain, helpful]: [ErrorCode, string, string] =
    kind === 'source'
      ? ['not-found', 'There is no source "{name}".', 'There is no source "{name}". Did you mean "{near}"?']
      : ['invalid', 'There is no field "{name}".', 'There is no field "{name}". Did you mean "{near}"?'];
  return near === undefined
    ? new DataError(plain, { code, args: { name: shown } })
    : new DataError(helpful, { code, args: { name: shown, near } });
}

/** The source or field that has a name, in any letter case. Throws `unknownName` if none has. */
export function withName<T extends { readonly name: string }>(
  kind: 'source' | 'field',
  name: string,
  all: readonly T[],
): T {
  const found = all[positionOf(all, name)];
  if (found) return found;
  throw unknownName(
    kind,
    name,
    all.map((each) => each.name),
  );
}
