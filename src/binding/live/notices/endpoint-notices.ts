import { deepEqual } from '../../../protocol/deep-equal.js';
import type { Connection, Fetch } from '../../transport/transport.js';
import { absoluteUrl, inPage, isShown, onOnline, originOf } from '../page.js';
import { HostStreams, type Claimant } from './host-streams.js';
import { NoticeStream, type Caller, type StreamOwner } from './notice-stream.js';
import { OtherTabs } from './other-tabs.js';

/** Tabs may run different builds, so a `Subscription` may only grow at its end. Any other form needs a new channel. */
const CHANNEL = 'rowbind-live-1';

type Names = readonly string[];

/**
 * What one listener wants, what it could not get, what its stream tells of, since which `listening`, and whether its
 * build claims streams from `HostStreams`.
 */
type Subscription = readonly [wanted: Names, denied: Names, told: Names, opening: string, claims?: true];

/** A source, as far as notices go. */
export interface Listener extends Caller {
  readonly names: readonly string[];
  /** `reconnected` says that nothing is known to have changed, but that anything may have been missed. */
  changed(names: readonly string[], reconnected: boolean): void;
}

interface Member {
  names: readonly string[];
  connection: Connection;
  stream?: NoticeStream | undefined;
  /** Without a stream: what was denied to the same credentials further up the line. */
  denied: readonly string[];
  /** For each name, the `opening` of the stream by which the listener last caught up. */
  caughtUp: ReadonlyMap<string, string | undefined>;
}

const unique = (names: readonly string[]): string[] => [...new Set(names)].sort();

/** By their URLs. Outside a page, where connections are plenty, another `fetch` may well lead to another endpoint. */
const endpoints = new WeakMap<object, Map<string, EndpointNotices>>();

/**
 * The notices of one endpoint for a page's sources. The listeners of all shown tabs stand in one line. The first
 * holds a stream for them all; names that it is denied go to the next that wants one of those, and so on. A stream
 * for which the host has no connection to spare polls instead.
 */
export class EndpointNotices {
  readonly #url: string;
  readonly #forget: () => void;
  readonly #unwatch: () => void;
  readonly #members = new Map<Listener, Member>();
  readonly #claimant: Claimant = { reconsider: () => this.#gather() };
  #tabs: OtherTabs<Subscription> | undefined;
  #host: HostStreams | undefined;
  #gathering: ReturnType<typeof setTimeout> | undefined;

  static of({ endpoint, fetch }: Connection): EndpointNotices {
    const url = absoluteUrl(endpoint);
    const way: Fetch | object = (!inPage() && fetch) || endpoints;
    const known = endpoints.get(way) ?? new Map<string, EndpointNotices>();
    endpoints.set(way, known);
    if (!known.has(url)) known.set(url, new EndpointNotices(url, () => known.delete(url)));
    return known.get(url)!;
  }

  private constructor(url: string, forget: () => void) {
    this.#url = url;
    this.#forget = forget;
    // A stream from before the network changed may look sound for a long time yet.
    this.#unwatch = onOnline(() => this.#members.forEach(({ stream }) => stream?.retry()));
  }

  /** Adds a listener, or looks at its names and credentials again. */
  set(listener: Listener): void {
    const { connection } = listener;
    const names = unique(listener.names);
    const member: Member = this.#members.get(listener) ?? {
      names: [],
      connection,
      denied: [],
      caughtUp: new Map(),
    };
    const renamed = !deepEqual(names, member.names);
    const reconnected = !deepEqual(connection, member.connection);
    if (!renamed && !reconnected) return;
    this.#members.set(listener, { ...member, names, connection });
    if (reconnected && names.some((name) => !member.stream?.told.includes(name))) member.stream?.retry();
    this.#gather();
  }

  remove(listener: Listener): void {
    this.#members.get(listener)?.stream?.close();
    this.#members.delete(listener);
    // A page that is being left may never run another task.
    if (!this.#members.size && !isShown()) this.#regroup();
    else this.#gather();
  }

  /** All that one task adds and removes makes one new stream. */
  #gather(): void {
    this.#gathering ??= setTimeout(() => this.#regroup());
  }

  #regroup(): void {
    this.#gathering = void clearTimeout(this.#gathering);
    if (!this.#members.size) return this.#end();
    const origin = originOf(this.#url);
    // This comes first, so that the host's other tabs have answered by the time that the endpoint's have.
    if (origin) this.#host ??= HostStreams.of(origin);
    if (inPage() && typeof BroadcastChannel === 'function') {
      this.#tabs ??= new OtherTabs(`${CHANNEL} ${this.#url}`, {
        regroup: () => this.#regroup(),
        changed: (names) => this.#tell(names),
      });
    }
    const { earlier = [], later = [], known = true } = this.#tabs ?? {};
    // The first claim takes a place in the host's line, and the second says how many streams have come of it.
    this.#claim(earlier);
    if (known) this.#assignStreams(earlier, later);
    this.#claim(earlier);
    const own = this.#subscriptions;
    this.#tabs?.state(own);
    this.#catchUp([...earlier, ...own, ...later]);
  }

  get #subscriptions(): Subscription[] {
    return Array.from(this.#members.values(), ({ names, stream, denied }) => [
      names,
      stream?.denied ?? denied,
      stream?.told ?? [],
      stream?.opening ?? '',
      true,
    ]);
  }

  /** The first in line always holds a stream, which is counted here if its own tab does not claim it. */
  #claim([first]: readonly Subscription[]): void {
    const streams = [...this.#members.values()].filter(({ stream }) => stream).length;
    this.#host?.claim(this.#claimant, [this.#url, streams, !!first && !first[4]]);
  }

  #assignStreams(earlier: readonly Subscription[], later: readonly Subscription[]): void {
    let open = unique([...earlier, ...this.#subscriptions, ...later].flatMap(([wanted]) => wanted));
    const wantsOne = (wanted: readonly string[]): boolean => wanted.some((name) => open.includes(name));
    const leave = (denied: readonly string[]): void => {
      open = open.filter((name) => denied.includes(name));
    };
    for (const [wanted, denied] of earlier) if (wantsOne(wanted)) leave(denied);

    const tried: Connection[] = [];
    for (const [listener, member] of this.#members) {
      const { names, connection, stream } = member;
      const holds = wantsOne(names) && !tried.some((other) => deepEqual(other, connection));
      member.denied = open;
      const polls = holds && this.#host?.mayHold(this.#claimant, tried.length) === false;
      if (!holds || !deepEqual(stream?.names, open) || stream?.polls !== polls) {
        stream?.close();
        member.stream = holds
          ? new NoticeStream(listener, open, this.#owner, { denied: stream?.denied, polls })
          : undefined;
      }
      if (!member.stream) continue;
      tried.push(connection);
      leave(member.stream.denied);
    }
  }

  readonly #owner: StreamOwner = {
    restate: () => this.#regroup(),
    changed: (names) => {
      this.#tabs?.pass(names);
      this.#tell(names);
    },
  };

  /** Has each listener read again whatever has come to be told of by another stream than before. */
  #catchUp(subscriptions: readonly Subscription[]): void {
    const openingOf = (name: string): string | undefined =>
      subscriptions.find(([, , told]) => told.includes(name))?.[3];
    for (const [listener, member] of this.#members) {
      const { names, caughtUp } = member;
      member.caughtUp = new Map(names.map((name) => [name, openingOf(name)]));
      const missed = names.filter((name) => openingOf(name) && openingOf(name) !== caughtUp.get(name));
      if (missed.length) listener.changed(missed, true);
    }
  }

  #tell(names: readonly string[]): void {
    for (const listener of this.#members.keys()) listener.changed(names, false);
  }

  #end(): void {
    this.#tabs?.leave();
    this.#host?.leave(this.#claimant);
    this.#forget();
    this.#unwatch();
  }
}
