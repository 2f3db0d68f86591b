/** The server's state at one poll. Times are by the server's clock, in seconds. */
export interface ServerSnapshot {
  readonly now: number;
  /** Changes with every commit on the server; `undefined` if the server has no such counter. */
  readonly commits: string | undefined;
  /** How many transactions are open that would leave this update time; `undefined` when that is not known. */
  readonly openSince: (second: number) => number | undefined;
}

type Observation = Pick<ServerSnapshot, 'now' | 'commits'> & { readonly open: number | undefined };

/** InnoDB's clock is coarser than that of `now()`, and MySQL sets the time just before the commit shows. */
const SLACK_SECONDS = 0.1;

/** Whether a transaction that begins now would leave a later update time than this. */
const hasSecondPassed = (second: number, now: number): boolean => now >= second + 1 + SLACK_SECONDS;

/**
 * One value of a table's UPDATE_TIME. A further change leaves the same value when it falls in the same second. On
 * MariaDB the value is the second in which the transaction began, so it may be left again at any later time.
 */
export class UpdateTime {
  readonly second: number;
  /** The server's state when the table was last reported as changed. */
  #lastReported: Observation;

  constructor(second: number, snapshot: ServerSnapshot) {
    this.second = second;
    this.#lastReported = this.#observe(snapshot);
  }

  /** Whether another change could still set this same update time, and so go unnoticed. */
  get mayHideChanges(): boolean {
    return this.#lastReported.open !== 0;
  }

  /** Whether to report the table as changed again. If so, it is recorded as reported. */
  shouldReport(snapshot: ServerSnapshot): boolean {
    if (!this.mayHideChanges || !hasSecondPassed(this.second, snapshot.now)) return false;
    const [reported, next] = [this.#lastReported, this.#observe(snapshot)];
    const hasCommitted = next.commits === undefined || next.commits !== reported.commits;
    let shouldReport: boolean;
    if (!hasSecondPassed(this.second, reported.now)) shouldReport = true;
    else if (next.open !== undefined)
      shouldReport = reported.open === undefined ? hasCommitted : next.open !== reported.open;
    // Any commit might be the hidden one, so the intervals double: a transaction shows within as long again as it took.
    else shouldReport = hasCommitted && next.now - reported.now >= reported.now - this.second;
    if (shouldReport || next.open !== undefined) this.#lastReported = next;
    return shouldReport;
  }

  #observe({ now, commits, openSince }: ServerSnapshot): Observation {
    return { now, commits, open: hasSecondPassed(this.second, now) ? openSince(this.second) : undefined };
  }
}
