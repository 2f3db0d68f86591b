import { DataError } from '../../protocol/data-error.js';
import type { CursorState } from '../cursor-state.js';
import type { DataCursor } from '../data-cursor.js';
import { lookupsOn, type Lookup } from '../lookups/lookup.js';
import { isPassing } from '../passing.js';
import type { RowSet } from '../row-set.js';
import type { SourceNode } from '../source-node.js';
import { summariesOn } from '../summaries.js';
import type { Connection } from '../transport/transport.js';
import type { Read, ViewBinding } from '../view-binding.js';
import { readsAside } from './aside.js';
import { EndpointNotices, type Listener } from './notices/endpoint-notices.js';
import { Pacer } from './pacer.js';
import { isShown, onShownChange } from './page.js';
import { LiveRows } from './rereading/live-rows.js';

/** Figures over all the rows may take seconds, and so get a fifth of the time at most. */
const SUMMARY_REST = 4;
const LABEL_REST = 2;

/** The refusal that each source has reported, which it does not report again. */
const refusals = new WeakMap<SourceNode, DataError>();

/** Takes back the report of a refusal that no longer holds. */
function forgetRefusal(node: SourceNode): void {
  const refusal = refusals.get(node);
  refusals.delete(node);
  if (!refusal || refusal !== node.state.error) return;
  node.state.error = undefined;
  node.state.changed();
}

/** Whether a read has failed for want of a server, and no later error has taken its place. */
function hasMetOutage({ rows, error }: CursorState): boolean {
  const failure = rows?.failure;
  return isPassing(failure) && (error ?? failure) === failure;
}

/** One stretch of listening, for a source that is open and shown, on one endpoint. */
class Listening implements Listener {
  readonly notices: EndpointNotices;
  readonly #node: SourceNode;
  readonly #binding: ViewBinding;
  readonly #ended = new AbortController();
  readonly #read: Read;
  readonly #summaries: Pacer;
  readonly #labels = new Map<Lookup, Pacer>();
  #rows: { readonly set: RowSet; readonly live: LiveRows } | undefined;

  constructor(node: SourceNode, binding: ViewBinding, notices: EndpointNotices) {
    this.#node = node;
    this.#binding = binding;
    this.notices = notices;
    this.#read = readsAside(node.state, this.#ended.signal);
    const run = async (): Promise<void> => {
      for (const summaries of summariesOn(binding)) await summaries.renew(this.#read);
    };
    this.#summaries = new Pacer({ restFactor: SUMMARY_REST, run }, this.#ended.signal);
  }

  get connection(): Connection {
    return this.#node.state.connection;
  }

  get names(): string[] {
    const labels = [...lookupsOn(this.#binding)].flatMap(({ spec }) => spec?.source ?? []);
    return [this.#node.state.settings.inForce.from!, ...labels];
  }

  changed(names: readonly string[], reconnected: boolean): void {
    const { state } = this.#node;
    const concerned = names.includes(state.settings.inForce.from!);
    const pacers: Pick<Pacer, 'request' | 'hurry'>[] = [];
    if (reconnected) forgetRefusal(this.#node);
    if (concerned && hasMetOutage(state)) this.#binding.rows.retry();
    const { rows } = state;
    if (rows && concerned) {
      this.dropOldRows();
      this.#rows ??= { set: rows, live: new LiveRows(this.#node, rows, this.#binding) };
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
    const { state } = this.#node;
    // An error that is showing matters more. The refusal will come again.
    if (refusals.has(this.#node) || state.error) return;
    const options = { code: cause.code, cause };
    const ops = cause.phrase.args?.ops;
    const error =
      typeof ops === 'string' && !ops.includes('listen')
        ? new DataError('The endpoint is too old for live updates.', options)
        : new DataError('Live updates are not available. {reason}', {
            ...options,
            args: { reason: cause.message },
          });
    refusals.set(this.#node, error);
    state.failed(error);
  }

  /** The rows of a new question are read after every notice so far, so what was due for the old ones is void. */
  dropOldRows(): void {
    if (this.#rows?.set === this.#node.state.rows) return;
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
export function followChanges({ node, binding }: DataCursor): void {
  const { state } = node;
  let listening: Listening | undefined;
  let unwatch: (() => void) | undefined;
  let wasLive = false;

  function update(): void {
    const { live, paused, rows, shape } = state;
    const wanted = live && !paused && !!rows;
    if (wanted) unwatch ??= onShownChange(update);
    else unwatch = void unwatch?.();

    // A source that has never answered has an error of its own to show, or is about to be read anyway.
    const listens = wanted && isShown() && (shape ?? (listening && rows.status === 'loading'));
    const notices = listens ? EndpointNotices.of(state.connection) : undefined;
    if (notices !== listening?.notices) {
      listening?.end();
      listening = notices && new Listening(node, binding, notices);
    }
    listening?.dropOldRows();
    listening?.notices.set(listening);

    if (live === wasLive) return;
    wasLive = live;
    forgetRefusal(node);
    for (const detail of node.details) detail.state.changed();
  }

  state.observers.add(update);
  update();
}
