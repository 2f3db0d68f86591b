/** What the server says at one look. Times are its own, in seconds. */
export interface Moment {
  readonly now: number;
  /** Differs after any commit on the server; `undefined` where it does not say. */
  readonly commits: string | undefined;
  /** How many transactions are open that would leave this update time; `undefined` when that is not known. */
  readonly openSince: (second: number) => number | undefined;
}

type Note = Pick<Moment, 'now' | 'commits'> & { readonly open: number | undefined };

/** InnoDB's clock is coarser than that of `now()`, and MySQL sets the time just before the commit shows. */
const SLACK_SECONDS = 0.1;

/** Whether a transaction that begins now would leave a later update time than this. */
const isOver = (second: number, now: number): boolean => now >= second + 1 + SLACK_SECONDS;

/**
 * One value of a table's UPDATE_TIME. A further change leaves the same value when it falls in the same second. On
 * MariaDB the value is the second in which the transaction began, so it may be left again at any later time.
 */
export class UpdateTime {
  readonly second: number;
  /** How things stood when the table was last told of. */
  #told: Note;

  constructor(second: number, moment: Moment) {
    this.second = second;
    this.#told = this.#noted(moment);
  }

  /** Whether a change may yet hide behind this value. */
  get isInDoubt(): boolean {
    return this.#told.open !== 0;
  }

  /** Whether the table must be told of again, which is then taken to be done. */
  isDue(moment: Moment): boolean {
    if (!this.isInDoubt || !isOver(this.second, moment.now)) return false;
    const [told, next] = [this.#told, this.#noted(moment)];
    const hasCommitted = next.commits === undefined || next.commits !== told.commits;
    let isDue: boolean;
    if (!isOver(this.second, told.now)) isDue = true;
    else if (next.open !== undefined)
      isDue = told.open === undefined ? hasCommitted : next.open !== told.open;
    // Any commit might be the one, so the waits double: a transaction shows within as long again as it took.
    else isDue = hasCommitted && next.now - told.now >= told.now - this.second;
    if (isDue || next.open !== undefined) this.#told = next;
    return isDue;
  }

  #noted({ now, commits, openSince }: Moment): Note {
    return { now, commits, open: isOver(this.second, now) ? openSince(this.second) : undefined };
  }
}
