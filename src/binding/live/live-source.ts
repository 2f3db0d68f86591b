import { DataError } from '../../protocol/data-error.js';
import { aggregatesOn } from '../aggregate.js';
import { lookupsOn, type Lookup } from '../lookups/lookup.js';
import type { RowSet } from '../rows/row-set.js';
import type { Source } from '../state/source.js';
import { isTransient, type Connection } from '../transport/transport.js';
import type { Read, ViewBinding } from '../view-binding.js';
import { backgroundReads } from './background-request.js';
import { EndpointNotices, type Listener } from './notices/endpoint-notices.js';
import { Pacer } from './pacer.js';
import { isShown, onShownChange } from './page.js';
import { RowRefresher } from './rereading/row-refresher.js';

/** Figures over all the rows may take seconds, and so get a fifth of the time at most. */
const SUMMARY_REST = 4;
const LABEL_REST = 2;

/** The refusal that each source has reported, which it does not report again. */
const refusals = new WeakMap<Source, DataError>();

/** Takes back the report of a refusal that no longer holds. */
function forgetRefusal(source: Source): void {
  const refusal = refusals.get(source);
  refusals.delete(source);
  if (!refusal || refusal !== source.state.error) return;
  source.dispatch({ type: 'error', error: undefined });
}

/** Whether a read has failed for want of a server, and no later error has taken its place. */
function hasMetOutage({ state: { readFailure: failure, error } }: Source): boolean {
  return isTransient(failure) && (error ?? failure) === failure;
}

/** One period of listening, for a source that is open and shown, on one endpoint. */
class Listening implements Listener {
  readonly notices: EndpointNotices;
  readonly #source: Source;
  readonly #binding: ViewBinding;
  readonly #ended = new AbortController();
  readonly #read: Read;
  readonly #summaries: Pacer;
  readonly #labels = new Map<Lookup, Pacer>();
  #rows: { readonly set: RowSet; readonly live: RowRefresher } | undefined;

  constructor(source: Source, binding: ViewBinding, notices: EndpointNotices) {
    this.#source = source;
    this.#binding = binding;
    this.notices = notices;
    this.#read = backgroundReads(source, this.#ended.signal);
    const run = async (): Promise<void> => {
      for (const aggregate of aggregatesOn(binding)) await aggregate.renew(this.#read);
    };
    this.#summaries = new Pacer({ restFactor: SUMMARY_REST, run }, this.#ended.signal);
  }

  get connection(): Connection {
    return this.#source.connection;
  }

  get names(): string[] {
    const labels = [...lookupsOn(this.#binding)].flatMap(({ spec }) => spec?.source ?? []);
    return [...this.#shownSources, ...labels];
  }

  /** The source's own name, and those that its computed and related fields read. */
  get #shownSources(): string[] {
    const { state, reads } = this.#source;
    return [state.settings.from!, ...reads];
  }

  changed(names: readonly string[], reconnected: boolean): void {
    const concerned = this.#shownSources.some((name) => names.includes(name));
    const pacers: Pick<Pacer, 'request' | 'hurry'>[] = [];
    if (reconnected) forgetRefusal(this.#source);
    if (concerned && hasMetOutage(this.#source)) this.#binding.rows.retry();
    const { rows } = this.#source.state;
    if (rows && concerned) {
      this.dropOldRows();
      this.#rows ??= { set: rows, live: new RowRefresher(this.#source, rows, this.#binding) };
      pacers.push(this.#rows.live, this.#summaries);
    }
    for (const lookup of lookupsOn(this.#binding)) {
      if (lookup.spec && names.includes(lookup.spec.source)) pacers.push(this.#labelsOf(lookup));
    }
    for (const pacer of pacers) {
      pacer.request();
      if (reconnected) pacer.hurry();
    }
  }

  refused(cause: DataError): void {
    const { state } = this.#source;
    // An error that is showing matters more. The refusal will come again.
    if (refusals.has(this.#source) || state.error) return;
    const options = { code: cause.code, cause };
    const ops = cause.phrase.args?.ops;
    const error =
      typeof ops === 'string' && !ops.includes('listen')
        ? new DataError('The endpoint is too old for live updates.', options)
        : new DataError('Live updates are not available. {reason}', {
            ...options,
            args: { reason: cause.message },
          });
    refusals.set(this.#source, error);
    this.#source.fail(error);
  }

  /** The rows of a new query are read after every notice so far, so what was due for the old ones is void. */
  dropOldRows(): void {
    if (this.#rows?.set === this.#source.state.rows) return;
    this.#rows?.live.end();
    this.#rows = undefined;
  }

  end(): void {
    this.#ended.abort();
    this.#rows?.live.end();
    this.notices.remove(this);
  }

  #labelsOf(lookup: Lookup): Pacer {
    const run = (): Promise<void> => lookup.renew(this.#read);
    const pacer = this.#labels.get(lookup) ?? new Pacer({ restFactor: LABEL_REST, run }, this.#ended.signal);
    this.#labels.set(lookup, pacer);
    return pacer;
  }
}

/** Has a source show other people's changes whenever it is `live`, open and in a page that is shown. */
export function followChanges(source: Source, binding: ViewBinding): void {
  let listening: Listening | undefined;
  let unwatch: (() => void) | undefined;
  let wasLive = false;

  function update(): void {
    const { live } = source;
    const { paused, rows, shape, status } = source.state;
    const wanted = live && !paused && !!rows;
    if (wanted) unwatch ??= onShownChange(update);
    else unwatch = void unwatch?.();

    // A source that has never answered has an error of its own to show, or is about to be read anyway.
    const listens = wanted && isShown() && (shape ?? (listening && status === 'loading'));
    const notices = listens ? EndpointNotices.of(source.connection) : undefined;
    if (notices !== listening?.notices) {
      listening?.end();
      listening = notices && new Listening(source, binding, notices);
    }
    listening?.dropOldRows();
    listening?.notices.set(listening);

    if (live === wasLive) return;
    wasLive = live;
    forgetRefusal(source);
    for (const detail of source.details) detail.changed();
  }

  source.observers.add(update);
  update();
}
