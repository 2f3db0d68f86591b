import type { DataError } from '../protocol/data-error.js';
import { sourcesByCursor } from './commands/lifecycle.js';
import { registerSource } from './commands/reread-changed.js';
import { readRelatedValues } from './derived/follow-draft.js';
import { familyChanged, hasDraft, overlayOf } from './history/family.js';
import { followAddedRecords } from './navigation/pending-records.js';
import { followMaster } from './relations/opening.js';
import { watchSelection } from './selection/selection.js';
import { Source, type SourceOptions } from './state/source.js';
import { loadChunk } from './transport/load-chunk.js';
import type { ViewBinding } from './view-binding.js';

/** Makes a source, with the observers that keep it in step with its master, its details and its pending changes. */
export function createSource(options: Omit<SourceOptions, 'overlay'>, binding: () => ViewBinding): Source {
  const source = new Source({ ...options, overlay: overlayOf });
  sourcesByCursor.set(options.target, source);
  registerSource(source);
  watchSelection(source);

  source.observers.add(() => {
    followMaster(source);
    for (const detail of source.details) followMaster(detail);
    followAddedRecords(source);
    readRelatedValues(source);
    if (source.state.status === 'ready') source.state.rows!.outline?.sync();
  });

  // Whether a source has a draft, and whether it is read-only, decide what the others can undo.
  let told = 'false false';
  source.observers.add(() => {
    const shared = `${hasDraft(source)} ${source.state.settings.readOnly}`;
    if (shared === told) return;
    told = shared;
    familyChanged(source);
  });

  // Once live updates have loaded, they follow the `live` switch by themselves.
  let loading = false;
  source.observers.add(() => {
    if (loading || !source.live) return;
    loading = true;
    let failure: DataError | undefined;
    const report = (error: DataError): void => source.fail((failure = error));
    void loadChunk(() => import('./live/live-source.js'), report).then(({ followChanges }) => {
      if (failure && source.state.error === failure) source.dispatch({ type: 'error', error: undefined });
      followChanges(source, binding());
    });
  });
  return source;
}
