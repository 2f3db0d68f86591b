import { isMultiplexed } from '../page.js';
import { OtherTabs } from './other-tabs.js';

/** Tabs may run different builds, so a new form of `Claim` needs a new channel. */
const CHANNEL = 'rowbind-streams-1';
/** Over HTTP/1.1, all tabs of a browser share six connections to a host. The other three are for requests. */
const MOST_STREAMS = 3;

/** How many streams a tab wants of an endpoint, and whether a tab of a build that makes no claims holds one there. */
type Claim = readonly [url: string, streams: number, unclaimed: boolean];

/** The notices of one endpoint, as far as connections go. */
export interface Claimant {
  /** `mayHold` may give another answer now. */
  reconsider(): void;
}

const hosts = new Map<string, HostStreams>();

/** Shares out the streams that one host can spare: to the oldest shown tab first, and there to the oldest endpoint. */
export class HostStreams {
  readonly #origin: string;
  readonly #claims = new Map<Claimant, Claim>();
  readonly #tabs: OtherTabs<Claim> | undefined;
  /** Kept, since a page may clear the timings that tell of it. */
  #multiplexed = false;

  static of(origin: string): HostStreams {
    if (!hosts.has(origin)) hosts.set(origin, new HostStreams(origin));
    return hosts.get(origin)!;
  }

  private constructor(origin: string) {
    this.#origin = origin;
    if (typeof BroadcastChannel === 'function')
      this.#tabs = new OtherTabs(`${CHANNEL} ${origin}`, { regroup: () => this.#reconsider() });
  }

  /** Whether a claimant that already has `held` streams may hold one more. */
  mayHold(claimant: Claimant, held: number): boolean {
    const { earlier = [], later = [] } = this.#tabs ?? {};
    const own = [...this.#claims.values()];
    const unclaimed = new Set([...earlier, ...own, ...later].flatMap(([url, , is]) => (is ? url : [])));
    const ahead = [...earlier, ...own.slice(0, [...this.#claims.keys()].indexOf(claimant))];
    const taken = ahead.reduce((sum, [, streams]) => sum + streams, unclaimed.size + held);
    return taken < MOST_STREAMS || (this.#multiplexed ||= isMultiplexed(this.#origin));
  }

  /** A claimant keeps the place of its first claim until it leaves. */
  claim(claimant: Claimant, claim: Claim): void {
    if (String(claim) === String(this.#claims.get(claimant))) return;
    this.#claims.set(claimant, claim);
    this.#restate();
  }

  leave(claimant: Claimant): void {
    this.#claims.delete(claimant);
    if (this.#claims.size) return this.#restate();
    this.#tabs?.leave();
    hosts.delete(this.#origin);
  }

  #restate(): void {
    this.#tabs?.state([...this.#claims.values()]);
    this.#reconsider();
  }

  #reconsider(): void {
    for (const claimant of this.#claims.keys()) claimant.reconsider();
  }
}
