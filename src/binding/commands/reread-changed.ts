// After the server has changed records that no source sent it one by one, as in an action or an import.
import { familyChanged } from '../history/family.js';
import type { Source } from '../state/source.js';
import { reread } from '../writes/apply.js';
import { refresh } from './lifecycle.js';
import { call } from './run.js';

/** Every source that may be open, so that those which show a changed source can be refreshed. */
const sources = new Set<WeakRef<Source>>();
const collected = new FinalizationRegistry<WeakRef<Source>>((reference) => sources.delete(reference));

export function registerSource(source: Source): void {
  const reference = new WeakRef(source);
  sources.add(reference);
  collected.register(source, reference);
}

/** Reads a source's family again, and refreshes the page's other sources that show any of the `changed` ones. */
export async function rereadChanged(source: Source, changed: readonly string[]): Promise<void> {
  const { family, connection } = source;
  const names = changed.map((name) => name.toLowerCase());
  for (const other of [...sources].flatMap((reference) => reference.deref() ?? [])) {
    const shown = [other.state.settings.from ?? '', ...other.reads];
    const isOutdated =
      other.connection.endpoint === connection.endpoint &&
      shown.some((name) => names.includes(name.toLowerCase()));
    if (isOutdated && other.hasQuery && !other.paused && !family.includes(other))
      void call(other, () => refresh(other), { keepsRecord: true });
  }
  for (const each of family) each.dispatch({ type: 'refreshed' });
  familyChanged(source);
  await reread(family);
}
