import { localInstant, offsetAt, withOffset } from '../../protocol/time-zone.js';

const DAY = 86_400_000;
const MAX_DAYS = 20_000;

const momentOf = (instant: string): number => Date.parse(`${instant.slice(0, 19)}Z`);

/** Tells the time of many instants in one zone. Asking `Intl` for each would take longer than all else in an export or an import. */
export class ZoneClock {
  readonly #timeZone: string;
  /** By day: the offset, or `null` if the clocks change on that day or next to it. */
  readonly #offsets = new Map<number, number | null>();

  constructor(timeZone = 'UTC') {
    this.#timeZone = timeZone;
  }

  /** An instant with the zone's offset. It stays in UTC where ISO 8601 cannot spell the local time or that offset. */
  text(instant: string): string {
    const moment = momentOf(instant);
    const offset = this.#steadyOffset(moment) ?? offsetAt(moment, this.#timeZone);
    const local = offset % 60_000 === 0 ? withOffset(instant, offset) : '';
    return (/^\d/.test(local) ? local : localInstant(instant)).replace('T', ' ');
  }

  /** What the zone's clocks show, in milliseconds since 1970 and without a second's fraction, unless they show that twice. */
  wallTime(instant: string): number | undefined {
    const moment = momentOf(instant);
    const steady = this.#steadyOffset(moment);
    if (steady !== null) return moment + steady;
    const shown = moment + offsetAt(moment, this.#timeZone);
    return this.offsetsShowing(shown).length > 1 ? undefined : shown;
  }

  /** The offsets with which the zone's clocks show a time: none in a gap, and two in an overlap. */
  offsetsShowing(shown: number): number[] {
    const steady = this.#steadyOffset(shown);
    if (steady !== null) return [steady];
    const near = new Set([shown - DAY, shown + DAY].map((moment) => offsetAt(moment, this.#timeZone)));
    return [...near].filter((offset) => offsetAt(shown - offset, this.#timeZone) === offset);
  }

  #steadyOffset(moment: number): number | null {
    const day = Math.floor(moment / DAY);
    let offset = this.#offsets.get(day);
    if (offset === undefined) {
      const [first, ...others] = [-1, 0, 1, 2].map((days) => offsetAt((day + days) * DAY, this.#timeZone));
      offset = others.every((other) => other === first) ? first! : null;
      if (this.#offsets.size === MAX_DAYS) this.#offsets.clear();
      this.#offsets.set(day, offset);
    }
    return offset;
  }
}
