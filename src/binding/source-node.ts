import { DataError } from '../protocol/data-error.js';
import { Commands } from './acting/commands.js';
import { Announcer } from './announcer.js';
import type { SettingName, Settings } from './state/settings.js';
import { CursorState } from './cursor-state.js';
import type { DataCursor } from './data-cursor.js';
import { loadChunk } from './transport/load-chunk.js';
import { Opening } from './opening.js';

/** The node behind each cursor, by which a detail finds its master's. */
const nodes = new WeakMap<object, SourceNode>();

/** One source among its master and details: their shared queue, and the way they follow each other. */
export class SourceNode {
  readonly state: CursorState;
  readonly announcer: Announcer;
  readonly opening: Opening;
  readonly details = new Set<SourceNode>();
  master: SourceNode | undefined;
  /** Told which settings the gate has refused and put back. */
  onRevert: ((names: SettingName[]) => void) | undefined;
  readonly acting: Commands;
  readonly #cursor: DataCursor;
  /** Set once live updates are loading. From then on they follow the switch by themselves. */
  #live = false;
  /** The latest change of settings to have joined the queue. */
  #applying: Promise<unknown> | undefined;
  /** What the master showed when this source last looked. */
  #followed: readonly unknown[] = [];

  constructor(cursor: DataCursor, describe: () => readonly unknown[]) {
    const state = (this.state = new CursorState(cursor));
    this.#cursor = cursor;
    this.announcer = new Announcer(state, describe);
    this.opening = new Opening(state);
    this.acting = new Commands(this);
    nodes.set(cursor, this);
    state.observers.add(() => {
      this.#follow();
      for (const detail of this.details) detail.#follow();
    });
  }

  /** This source and its details to any depth, each before its own details. */
  get subtree(): SourceNode[] {
    return [this, ...[...this.details].flatMap((detail) => detail.subtree)];
  }

  get root(): SourceNode {
    return this.master?.root ?? this;
  }

  editing(): boolean {
    return this.subtree.some((node) => node.state.buffer);
  }

  /** Queues a command. Whatever it throws becomes the source's `error`. */
  command(work: (commands: Commands) => Promise<boolean> | boolean): Promise<boolean> {
    this.flush();
    return this.#enqueue(() => this.attempt(async () => work(this.acting)), true);
  }

  /** Runs a command now. */
  async attempt(work: () => Promise<boolean> | boolean): Promise<boolean> {
    const { state } = this;
    if (state.error) {
      state.error = undefined;
      state.changed();
    }
    try {
      return await work();
    } catch (error) {
      state.failed(error);
      return false;
    }
  }

  assign(name: SettingName, input: unknown): void {
    const { state } = this;
    const effect = state.settings.assign(name, input);
    if (effect === 'gated') state.track(Promise.resolve().then(() => this.flush()));
    if (effect !== 'in-force') return;
    // New credentials are the likeliest cure for a source that could not open.
    if ((name === 'headers' || name === 'fetch') && state.rows?.status === 'failed') this.opening.start();
    state.rows?.catchUp();
    state.changed();
  }

  /** Queues the settings that have been assigned, so that they come before whatever is called next. */
  flush(): void {
    this.master?.flush();
    const { settings } = this.state;
    if (this.state.paused) return;
    const taken = settings.take();
    if (taken) this.#applying = this.#enqueue(() => this.#apply(taken), false);
  }

  /** Waits for the rows of the settings as they are assigned, without joining the queue. */
  async applied(): Promise<void> {
    const waits = !this.state.queue.inListener;
    this.flush();
    await this.master?.applied();
    if (waits) await this.#applying;
    await this.state.opened();
  }

  /** Stops reading, and keeps everything else. A master no longer holds on to a paused detail. */
  pause(): void {
    this.state.paused = true;
    if (this.master) this.master.details.delete(this);
    this.opening.stop();
    this.state.rows?.pause();
    this.state.changed();
  }

  resume(): void {
    const { state } = this;
    if (!state.paused) return;
    state.paused = false;
    if (this.master) this.master.details.add(this);
    if (state.rows?.status === 'loading') this.opening.start();
    state.track(Promise.resolve().then(() => this.flush()));
    state.rows?.catchUp();
  }

  /** Resolves when nothing is outstanding in this source, its masters or their details, and views show the result. */
  async settled(): Promise<void> {
    const busy = ({ state }: SourceNode): boolean => state.commands + state.tasks > 0;
    for (let calm = 0; calm < 2;) {
      const family = new Set([this, ...this.root.subtree]);
      await Promise.all([...family].map((node) => node.state.until(() => !busy(node))));
      await Promise.allSettled(
        [...family].flatMap(({ state }) => [...state.views.keys()].map((v) => v.rendered())),
      );
      // Drawing can start reads, and a listener commands, so one quiet round proves nothing.
      calm = [this, ...this.root.subtree].some(busy) ? 0 : calm + 1;
    }
  }

  #enqueue(work: () => Promise<boolean>, refusable: boolean): Promise<boolean> {
    const { state } = this;
    state.commands++;
    const announced = (): Promise<boolean> => work().finally(() => this.announcer.announce());
    return state.queue.run(announced, refusable).finally(() => {
      state.commands--;
      state.changed();
    });
  }

  async #apply(taken: Partial<Settings>): Promise<boolean> {
    const { state, opening } = this;
    if (!state.settings.differ(taken)) return true;
    let passed = true;
    while (passed && this.editing()) passed = await this.acting!.gate.pass();
    if (!passed || this.acting.changes.refuses(taken)) {
      const reverted = state.settings.revert(taken);
      this.onRevert?.(reverted);
      return false;
    }
    Object.assign(state.settings.inForce, taken);
    if ('master' in taken) this.#adoptMaster();
    if ('from' in taken) opening.closed = false;
    if (opening.outdated) opening.start();
    return true;
  }

  #adoptMaster(): void {
    const { inForce } = this.state.settings;
    const named = inForce.master;
    let master = typeof named === 'object' ? nodes.get(named) : undefined;
    if (master && this.subtree.includes(master)) {
      inForce.master = new DataError('A source cannot be its own master, directly or through others.');
      master = undefined;
    } else if (named && !master && named !== 'pending' && !(named instanceof DataError)) {
      inForce.master = new DataError('A master must be another source.');
    }
    if (this.master) this.master.details.delete(this);
    this.master = master;
    this.state.master = master?.state;
    if (master && !this.state.paused) master.details.add(this);
  }

  /** Asks a new question when the master has moved. If an edit is in the way, it is asked when that edit ends. */
  #follow(): void {
    const { state, opening } = this;
    const { master } = state;
    if (!this.#live && state.live) {
      this.#live = true;
      loadChunk(() => import('./live/live-source.js')).then(
        ({ followChanges }) => followChanges(this.#cursor),
        (error: unknown) => state.failed(error),
      );
    }
    if (!master || state.paused || this.editing()) return;
    const { rows, shape, inserting, paused, pending } = master;
    const shown = [rows, rows?.status, rows?.current?.row, shape, inserting, paused, pending];
    if (shown.every((part, i) => part === this.#followed[i])) return;
    this.#followed = shown;
    if (opening.outdated) opening.start(true);
  }
}
