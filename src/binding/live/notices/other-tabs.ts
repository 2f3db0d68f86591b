// Web Locks would say who is alive, but plain http has none, and a lock keeps a page out of the back/forward cache.
// So each shown tab repeats what it wants and holds, and all work out from that who is to hold a stream.

const BEAT_MILLISECONDS = 1500;
/** A tab that has missed so many beats has crashed or hangs. Counting beats, not time, outlasts a computer's sleep. */
const MISSED_BEATS = 4;
/** How long a new tab waits to hear of a stream that it could share. */
const GREETING_MILLISECONDS = 100;

type Names = readonly string[];

/** Tabs may run different builds. Messages are lists, which no build renames, and a new form needs a new channel. */
type Message<Entry> =
  | readonly [kind: 'standings', tab: string, entries: readonly Entry[]]
  | readonly [kind: 'changed', names: Names];

export interface TabsOwner {
  /** `earlier` or `later` has changed. */
  regroup(): void;
  changed?(names: Names): void;
}

/** The other shown tabs on a channel, each with a list of what it wants. */
export class OtherTabs<Entry> {
  /** False until they have had time to answer. */
  known = false;
  /** Sorts by when the tab joined, so that a newcomer takes no stream over. */
  readonly #id = `${String(Date.now()).padStart(16, '0')} ${Math.random()}`;
  readonly #channel: BroadcastChannel;
  readonly #owner: TabsOwner;
  readonly #tabs = new Map<string, { readonly entries: readonly Entry[]; missed: number }>();
  readonly #greeting: ReturnType<typeof setTimeout>;
  readonly #beats: ReturnType<typeof setInterval>;
  #own: readonly Entry[] = [];

  constructor(channel: string, owner: TabsOwner) {
    this.#owner = owner;
    this.#channel = new BroadcastChannel(channel);
    this.#channel.onmessage = ({ data }: MessageEvent<Message<Entry>>) => this.#hear(data);
    this.#beats = setInterval(() => this.#beat(), BEAT_MILLISECONDS);
    this.#greeting = setTimeout(() => {
      this.known = true;
      owner.regroup();
    }, GREETING_MILLISECONDS);
  }

  /** The entries of the tabs that joined before this one, oldest first. */
  get earlier(): Entry[] {
    return this.#entriesOf((id) => id < this.#id);
  }

  get later(): Entry[] {
    return this.#entriesOf((id) => id > this.#id);
  }

  state(entries: readonly Entry[]): void {
    if (JSON.stringify(entries) === JSON.stringify(this.#own)) return;
    this.#own = entries;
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

  #entriesOf(chosen: (id: string) => boolean): Entry[] {
    const ids = [...this.#tabs.keys()].filter(chosen).sort();
    return ids.flatMap((id) => this.#tabs.get(id)!.entries);
  }

  #post(message: Message<Entry>): void {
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

  #hear(message: Message<Entry>): void {
    if (message[0] === 'changed') return this.#owner.changed?.(message[1]);
    const [, id, entries] = message;
    const isNew = !this.#tabs.has(id);
    if (entries.length) this.#tabs.set(id, { entries, missed: 0 });
    else this.#tabs.delete(id);
    if (isNew && entries.length) this.#repeat();
    this.#owner.regroup();
  }
}
