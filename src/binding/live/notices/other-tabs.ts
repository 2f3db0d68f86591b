// Web Locks would say who is alive, but plain http has none, and a lock keeps a page out of the back/forward cache.
// So each shown tab repeats what it wants and holds, and all work out from that who is to hold a stream.

/** Tabs may run different builds. Messages are lists, which no build renames, and a new form needs a new channel. */
const CHANNEL = 'rowbind-live-1';
const BEAT_MILLISECONDS = 1500;
/** A tab that has missed so many beats has crashed or hangs. Counting beats, not time, outlasts a computer's sleep. */
const MISSED_BEATS = 4;
/** How long a new tab waits to hear of a stream that it could share. */
const GREETING_MILLISECONDS = 100;

type Names = readonly string[];

/** What one listener wants, what it could not get, what its stream tells of, and since which `listening`. */
export type Subscription = readonly [wanted: Names, denied: Names, told: Names, opening: string];

type Message =
  | readonly [kind: 'standings', tab: string, subscriptions: readonly Subscription[]]
  | readonly [kind: 'changed', names: Names];

export interface TabsOwner {
  /** `earlier` or `later` has changed. */
  regroup(): void;
  changed(names: Names): void;
}

/** The other shown tabs that listen to an endpoint. */
export class OtherTabs {
  /** False until they have had time to answer. */
  known = false;
  /** Sorts by when the tab joined, so that a newcomer takes no stream over. */
  readonly #id = `${String(Date.now()).padStart(16, '0')} ${Math.random()}`;
  readonly #channel: BroadcastChannel;
  readonly #owner: TabsOwner;
  readonly #tabs = new Map<string, { readonly subscriptions: readonly Subscription[]; missed: number }>();
  readonly #greeting: ReturnType<typeof setTimeout>;
  readonly #beats: ReturnType<typeof setInterval>;
  #own: readonly Subscription[] = [];

  constructor(url: string, owner: TabsOwner) {
    this.#owner = owner;
    this.#channel = new BroadcastChannel(`${CHANNEL} ${url}`);
    this.#channel.onmessage = ({ data }: MessageEvent<Message>) => this.#hear(data);
    this.#beats = setInterval(() => this.#beat(), BEAT_MILLISECONDS);
    this.#greeting = setTimeout(() => {
      this.known = true;
      owner.regroup();
    }, GREETING_MILLISECONDS);
  }

  /** The listeners of the tabs that joined before this one, oldest first. */
  get earlier(): Subscription[] {
    return this.#subscriptionsOf((id) => id < this.#id);
  }

  get later(): Subscription[] {
    return this.#subscriptionsOf((id) => id > this.#id);
  }

  state(subscriptions: readonly Subscription[]): void {
    if (JSON.stringify(subscriptions) === JSON.stringify(this.#own)) return;
    this.#own = subscriptions;
    this.#repeat();
  }

  pass(names: Names): void {
    if (this.#tabs.size) this.#post(['changed', names]);
  }

  leave(): void {
    this.state([]);
    clearTimeout(this.#greeting);
    clearInterval(this.#beats);
    this.#channel.close();
  }

  #subscriptionsOf(chosen: (id: string) => boolean): Subscription[] {
    const ids = [...this.#tabs.keys()].filter(chosen).sort();
    return ids.flatMap((id) => this.#tabs.get(id)!.subscriptions);
  }

  #post(message: Message): void {
    this.#channel.postMessage(message);
  }

  #repeat(): void {
    this.#post(['standings', this.#id, this.#own]);
  }

  #beat(): void {
    const { size } = this.#tabs;
    for (const [id, tab] of this.#tabs) if (++tab.missed >= MISSED_BEATS) this.#tabs.delete(id);
    this.#repeat();
    if (this.#tabs.size < size) this.#owner.regroup();
  }

  #hear(message: Message): void {
    if (message[0] === 'changed') return this.#owner.changed(message[1]);
    const [, id, subscriptions] = message;
    const isNew = !this.#tabs.has(id);
    if (subscriptions.length) this.#tabs.set(id, { subscriptions, missed: 0 });
    else this.#tabs.delete(id);
    if (isNew && subscriptions.length) this.#repeat();
    this.#owner.regroup();
  }
}
