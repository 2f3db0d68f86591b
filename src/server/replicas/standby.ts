import { setTimeout } from 'node:timers/promises';
import type { Mark, Replay } from '../dialects/clustering.js';
import type { Connection } from '../dialects/connection.js';
import type { Server } from '../sql/server.js';
import type { Route } from './cluster.js';
import type { Member } from './member.js';
import type { Troubles } from './troubles.js';

/** How long a read waits for a standby to catch up, before the primary answers it. */
const WAIT_MILLISECONDS = 5;
/** After each miss in a row a standby is left alone for twice as long, up to this. */
const MAX_REST_MILLISECONDS = 1000;
/** Lag is ordinary. Only a standby that has been of no use for so many tries, about five seconds, is reported. */
const MISSES_TO_REPORT = 12;

/**
 * The log alone will not do: it may end in records that are no commits, which a primary keeps to itself for seconds.
 * Nor will the transactions alone, since one that stays open holds back the standby's horizon.
 */
const covers = (progress: Mark, mark: Mark): boolean =>
  progress.timeline === mark.timeline && (progress.offset >= mark.offset || progress.horizon >= mark.horizon);

/** A server that replays the primary's log, and may answer a read once it has come far enough. */
export class Standby {
  readonly member: Member;
  readonly server: Server;
  readonly #replay: Replay;
  readonly #troubles: Troubles;
  /** By connection, since a restarted server falls back, and one address may lead to several. */
  readonly #progress = new WeakMap<Connection, Mark>();
  #misses = 0;
  #restsUntil = 0;

  constructor(member: Member, replay: Replay, troubles: Troubles) {
    this.member = member;
    this.server = member.server;
    this.#replay = replay;
    this.#troubles = troubles;
  }

  get isWorthAsking(): boolean {
    return this.member.standing !== undefined && performance.now() >= this.#restsUntil;
  }

  routeFor(mark: Mark): Route {
    return {
      server: this.server,
      isFresh: (connection) => this.#isFresh(connection, mark),
      refused: (cause) => this.member.refused(cause),
      unlessSilent: (work) => this.member.unlessSilent(work),
    };
  }

  /** Whether the server gets to a mark within about `milliseconds`. */
  async reaches(mark: Mark, milliseconds: number, ask: () => Promise<Mark>): Promise<boolean> {
    const deadline = performance.now() + milliseconds;
    for (let pause = 1; !covers(await ask(), mark); pause *= 2) {
      const left = deadline - performance.now();
      if (left <= 0) return false;
      await setTimeout(Math.min(pause, left));
    }
    return true;
  }

  async #isFresh(connection: Connection, mark: Mark): Promise<boolean> {
    const known = this.#progress.get(connection);
    const isFresh =
      (known !== undefined && covers(known, mark)) ||
      (await this.reaches(mark, WAIT_MILLISECONDS, async () => {
        const progress = await this.#replay.progress(connection);
        this.#progress.set(connection, progress);
        return progress;
      }));
    if (isFresh) {
      this.#misses = 0;
      this.#troubles.settle(this);
    } else this.#miss();
    return isFresh;
  }

  #miss(): void {
    const now = performance.now();
    // Reads that missed together count as one.
    if (now < this.#restsUntil) return;
    this.#restsUntil = now + Math.min(WAIT_MILLISECONDS * 2 ** this.#misses++, MAX_REST_MILLISECONDS);
    if (this.#misses < MISSES_TO_REPORT) return;
    this.#troubles.raise(
      this,
      () =>
        `The replica at ${this.server.dialect.place} does not keep up with the primary, and takes no reads until it does.`,
    );
  }
}
