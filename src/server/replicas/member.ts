import type { Standing } from '../dialects/clustering.js';
import type { Server } from '../sql/server.js';
import { Silence } from '../sql/within.js';
import type { Route } from './cluster.js';
import type { Troubles } from './troubles.js';

const PULSE_MILLISECONDS = 500;
/** A server that takes longer over a question that needs no work is taken to hang. */
export const PATIENCE_MILLISECONDS = 1000;

/** What a server has to be in order to belong. */
export type Membership = Pick<Standing, 'role' | 'cluster'>;

/** Why a server does not belong; `undefined` if it does. */
export function misfit(standing: Standing, wanted: Membership): Error | undefined {
  if (standing.cluster !== wanted.cluster)
    return new Error('It belongs to another cluster, or its URL names another database.');
  if (standing.role !== wanted.role) return new Error('It is not a standby. It may have been promoted.');
  return undefined;
}

/** A server that others can stand in for. Its pulse is taken, so that it is passed over while it is out of order. */
export class Member implements Route {
  readonly server: Server;
  readonly #wanted: Membership;
  readonly #troubles: Troubles;
  readonly #waiting = new Set<(silence: Silence) => void>();
  #standing: Standing | undefined;
  #wasSilent = false;
  #isClosed = false;
  #timer: NodeJS.Timeout | undefined;

  /** `first` is the answer to a first probe, which may be long in coming. */
  constructor(server: Server, wanted: Membership, troubles: Troubles, first: Promise<Standing>) {
    this.server = server;
    this.#wanted = wanted;
    this.#troubles = troubles;
    void this.#pulse(first);
  }

  /** `undefined` while the server is passed over. */
  get standing(): Standing | undefined {
    return this.#standing;
  }

  refused(cause: unknown): void {
    this.server.forgetProbe();
    this.#passOver(cause);
  }

  unlessSilent<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      void work.then(resolve, reject).finally(() => this.#waiting.delete(reject));
    });
  }

  async close(): Promise<void> {
    // The pulse goes on meanwhile, to end what waits for a server that hangs.
    await Promise.all([this.server.readers.close(), this.server.writers.close()]);
    this.#isClosed = true;
    this.#standing = undefined;
    clearTimeout(this.#timer);
    await this.server.close();
  }

  async #pulse(asked: Promise<Standing>): Promise<void> {
    try {
      const standing = await asked;
      if (this.#isClosed) return;
      const reason = misfit(standing, this.#wanted);
      if (reason) throw reason;
      this.#standing = standing;
      this.#wasSilent = false;
      this.#troubles.settle(this);
    } catch (error) {
      if (this.#isClosed) return;
      this.#passOver(error);
      // A commit that is broken off has no known outcome, so writes are given until a second failure.
      if (this.#wasSilent) this.server.writers.sever();
      this.#wasSilent = error instanceof Silence;
      if (error instanceof Silence) this.#giveUp(error);
    }
    const next = (): void => void this.#pulse(this.server.standing(PATIENCE_MILLISECONDS, true));
    this.#timer = setTimeout(next, PULSE_MILLISECONDS).unref();
  }

  #giveUp(silence: Silence): void {
    for (const reject of this.#waiting) reject(silence);
    this.#waiting.clear();
    this.server.readers.turnAway(silence);
    this.server.writers.turnAway(silence);
    this.server.readers.sever();
  }

  #passOver(cause: unknown): void {
    this.#standing = undefined;
    this.#troubles.raise(
      this,
      () =>
        `The database server at ${this.server.dialect.place} is passed over until it recovers. ${(cause as Error).message}`,
    );
  }
}
