// Opens, configures, refreshes, pauses and closes a source.
import { DataError } from '../../protocol/data-error.js';
import type { Filter } from '../../protocol/filter.js';
import { leaveHistory } from '../history/family.js';
import { reload } from '../navigation/row-upkeep.js';
import { isOutdated, reportMissing, startQuery } from '../relations/opening.js';
import { askForRelated, layoutOf, unaskedNames } from '../relations/related-fields.js';
import type { SettingName, Settings } from '../state/settings.js';
import { together, type Source } from '../state/source.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import { finishEdits } from './finish-edits.js';

/** The settings that say what a source's records are. Pending changes and the history mean nothing under others. */
const IDENTITY = ['endpoint', 'from', 'master', 'link'] as const;

/** The source behind each cursor, by which a detail finds its master's. */
export const sourcesByCursor = new WeakMap<object, Source>();

/** A source's changes of settings on their way through the queue. They are numbered as they join it. */
interface SettingsQueue {
  count: number;
  latest?: Promise<unknown>;
  /** Whether the latest `master` is one that has yet to appear. */
  awaitsMaster?: boolean;
  /** For each setting, the latest change that has had its turn. */
  readonly applied: Map<string, number>;
}

const settingsQueues = new WeakMap<Source, SettingsQueue>();

export function assign(source: Source, name: SettingName, input: unknown): void {
  const settings = source.assigned.assign(name, input);
  if (settings === 'queued') void source.track(Promise.resolve().then(() => queueSettings(source)));
  else if (settings) {
    together(() => {
      source.dispatch({ type: 'configure', settings });
      // New credentials are the likeliest cure for a source that could not open.
      if ((name === 'headers' || name === 'fetch') && source.state.status === 'failed') startQuery(source);
      source.state.rows?.catchUp();
    });
  }
}

/** Queues the settings that have been assigned, so that they come before whatever is called next. */
export function queueSettings(source: Source): void {
  if (source.master) queueSettings(source.master);
  const settings = source.paused ? undefined : source.assigned.take();
  if (!settings) return;
  const { scheduler } = source;
  const queue: SettingsQueue = settingsQueues.get(source) ?? { count: 0, applied: new Map() };
  settingsQueues.set(source, queue);
  const number = ++queue.count;
  function run(): Promise<boolean> {
    // A later change, such as that of a click that was waiting, may have gone ahead of this one.
    const current = Object.entries(settings!).filter(([name]) => number > (queue.applied.get(name) ?? 0));
    for (const [name] of current) queue.applied.set(name, number);
    return applySettings(source, Object.fromEntries(current)).finally(() => source.publisher.publish());
  }
  // The commands that are queued wait for the master, so it cannot wait for them.
  const skipsQueue = queue.awaitsMaster && 'master' in settings && !source.editing;
  if ('master' in settings) queue.awaitsMaster = settings.master === 'pending';
  queue.latest = source.trackCommand(() =>
    skipsQueue
      ? Promise.resolve().then(run)
      : scheduler.add({ kind: 'setting', holdsKeys: scheduler.inUserStep, run, slow: source.setSlow }),
  );
}

/** Waits for the rows of the settings as they are assigned, without joining the queue. */
export async function ready(source: Source): Promise<void> {
  const waits = !source.scheduler.inListener;
  queueSettings(source);
  if (source.master) await ready(source.master);
  if (waits) await settingsQueues.get(source)?.latest;
  await source.opened();
}

async function applySettings(source: Source, settings: Partial<Settings>): Promise<boolean> {
  const inForce = (): Settings => source.state.settings;
  if (deepEqual({ ...inForce(), ...settings }, inForce())) return true;
  let accepted = true;
  while (accepted && source.editing) accepted = await finishEdits(source);
  try {
    if (accepted && IDENTITY.some((name) => name in settings && settings[name] !== inForce()[name]))
      leaveHistory(source);
  } catch (error) {
    source.fail(error);
    accepted = false;
  }
  if (!accepted) {
    const names = source.assigned.revert(settings, inForce());
    source.emitter.host.reverted?.(names);
    return false;
  }
  together(() => {
    source.dispatch({ type: 'configure', settings });
    if ('master' in settings) attachToMaster(source);
    if (isOutdated(source)) startQuery(source);
    else if ('related' in settings) readRelated(source);
  });
  return true;
}

const readingRelated = new WeakSet<Source>();

/** Reads the rows again if they lack a related field that is in use. The current record and its draft stay. */
export function readRelated(source: Source): void {
  if (
    source.state.status !== 'ready' ||
    source.paused ||
    readingRelated.has(source) ||
    !unaskedNames(source).length
  )
    return;
  // In its turn, so that no answer with the rows as they were is still on its way.
  async function run(): Promise<boolean> {
    try {
      const rows = await source.opened();
      readingRelated.delete(source);
      if (!rows || !askForRelated(source)) return true;
      if (source.hasQuery) await reload(source, rows);
      else
        source.described(
          (await source.read('describe', { source: source.state.settings.from!, ...layoutOf(source) }))
            .description,
        );
    } catch (error) {
      source.fail(error);
    }
    return true;
  }
  readingRelated.add(source);
  void source.trackCommand(() =>
    source.scheduler.add({ kind: 'setting', holdsKeys: false, keepsRecord: true, run }),
  );
}

const rearranging = new WeakSet<Source>();

/** Starts the query for the groups or the tree that the views now want. If an edit cannot be finished, that waits for its end. */
export function rearrange(source: Source): void {
  if (rearranging.has(source) || !source.state.rows || !isOutdated(source)) return;
  const isFree = (): boolean => !source.editing && !source.paused;
  async function run(): Promise<boolean> {
    if (!source.paused && isOutdated(source)) await finishEdits(source);
    if (isFree()) {
      rearranging.delete(source);
      if (isOutdated(source)) startQuery(source);
    } else void source.until(isFree).then(() => (rearranging.delete(source), rearrange(source)));
    return true;
  }
  rearranging.add(source);
  void source.trackCommand(() =>
    source.scheduler.add({ kind: 'setting', holdsKeys: source.scheduler.inUserStep, run }),
  );
}

function attachToMaster(source: Source): void {
  const named = source.state.settings.master;
  const master = typeof named === 'object' ? sourcesByCursor.get(named) : undefined;
  let error: DataError | undefined;
  if (master && source.subtree.includes(master)) {
    error = new DataError('A source cannot be its own master, directly or through others.');
  } else if (named && !master && named !== 'pending' && !(named instanceof DataError)) {
    error = new DataError('A master must be another source.');
  }
  if (error) source.dispatch({ type: 'configure', settings: { master: error } });
  const before = source.scheduler;
  source.attach(error ? undefined : master);
  // Commands that were called earlier are still in the queue that it had.
  if (source.scheduler !== before && source.hasCommands) source.scheduler.follow(before);
}

/** Stops reading, and keeps everything else. */
export function pause(source: Source): void {
  const { rows, status } = source.state;
  together(() => {
    source.dispatch({ type: 'pause', paused: true });
    source.attach(source.master);
    if (status === 'loading') rows!.session.end();
    rows?.pause();
  });
}

export function resume(source: Source): void {
  if (!source.paused) return;
  together(() => {
    source.dispatch({ type: 'pause', paused: false });
    source.attach(source.master);
    if (source.state.status === 'loading') startQuery(source);
    void source.track(Promise.resolve().then(() => queueSettings(source)));
    source.state.rows?.catchUp();
  });
}

export async function open(source: Source): Promise<boolean> {
  return !!(await source.opened()) || reopen(source);
}

async function reopen(source: Source): Promise<boolean> {
  together(() => {
    source.dispatch({ type: 'close', closed: false });
    startQuery(source);
  });
  return !!(await source.opened());
}

export async function close(source: Source): Promise<boolean> {
  if (!source.state.rows) return false;
  while (source.editing) if (!(await finishEdits(source))) return false;
  leaveHistory(source);
  together(() => {
    source.dispatch({ type: 'close', closed: true });
    startQuery(source);
  });
  return true;
}

export async function refresh(source: Source, what = 'data'): Promise<boolean> {
  if (!['data', 'columns', 'all'].includes(what)) {
    throw new DataError('refresh() takes "data", "columns" or "all", not "{what}".', { args: { what } });
  }
  const rows = await source.opened();
  source.dispatch({ type: 'refreshed' });
  source.shape?.derived.related.clear();
  if (what !== 'data' && source.state.rows) {
    source.described(
      (
        await source.read('describe', {
          source: source.state.settings.from!,
          ...layoutOf(source),
          reload: true,
        })
      ).description,
    );
  }
  if (!rows) return reopen(source);
  if (source.hasQuery) await (what === 'columns' ? rows.readAhead.fill() : reload(source, rows));
  if (source.state.missing) reportMissing(source);
  return true;
}

/** See `SourceCommands.narrow`. */
export async function narrow(
  source: Source,
  owner: object,
  filter: Filter | undefined,
  force = false,
): Promise<boolean> {
  if (deepEqual(filter, source.state.viewFilters.get(owner))) return true;
  let finished = true;
  while (finished && source.editing) finished = await finishEdits(source);
  if (!finished && !force) return false;
  together(() => {
    source.dispatch({ type: 'filter', owner, filter });
    if (finished && isOutdated(source)) startQuery(source);
  });
  return finished;
}
