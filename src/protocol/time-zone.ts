const DAY = 86_400_000;

/** Requests choose their zones, and a name has very many spellings. */
const MAX_FORMATS = 1000;
const formats = new Map<string, Intl.DateTimeFormat>();

/** Making a formatter costs more than the rest of a request's checks together. */
function formatOf(timeZone: string): Intl.DateTimeFormat {
  if (formats.size > MAX_FORMATS) formats.clear();
  if (!formats.has(timeZone))
    formats.set(timeZone, new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));
  return formats.get(timeZone)!;
}

/** The milliseconds by which a zone's clocks are ahead of UTC at a moment. */
export function offsetAt(moment: number, timeZone: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(formatOf(timeZone).format(moment)) ?? [];
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** The instant at which a zone's clocks show a date and time: the earlier of two, or the one just after a gap. */
export function instantIn(local: string, timeZone = 'UTC'): string {
  const shown = Date.parse(`${local.slice(0, 19)}Z`);
  const offsets = [offsetAt(shown - DAY, timeZone), offsetAt(shown + DAY, timeZone)];
  const offset = offsets.find((each) => offsetAt(shown - each, timeZone) === each) ?? offsets[0]!;
  return `${new Date(shown - offset).toISOString().slice(0, -5)}${local.slice(19)}Z`;
}

/** An instant in UTC as a zone's clocks show it, with the zone's offset: `2031-01-10T01:30:00+02:00`. */
export function localInstant(instant: string, timeZone = 'UTC'): string {
  return withOffset(
    instant,
    timeZone === 'UTC' ? 0 : offsetAt(Date.parse(`${instant.slice(0, 19)}Z`), timeZone),
  );
}

/** The same for clocks that are so many milliseconds ahead of UTC. */
export function withOffset(instant: string, offset: number): string {
  const moment = Date.parse(`${instant.slice(0, 19)}Z`);
  // Offsets from before standard time have seconds.
  const size = new Date(Math.abs(offset)).toISOString().slice(11, offset % 60_000 === 0 ? 16 : 19);
  const clock = new Date(moment + offset).toISOString().slice(0, -5);
  return `${clock}${instant.slice(19, -1)}${offset < 0 ? '-' : '+'}${size}`;
}

/** An instant in UTC as a zone's clocks show it, without the offset. */
export const wallTime = (instant: string, timeZone?: string): string =>
  localInstant(instant, timeZone).replace(/[+-][\d:]+$/, '');

/** The date that a zone's clocks show now. */
export function todayIn(timeZone: string): string {
  return localInstant(new Date().toISOString(), timeZone).slice(0, 10);
}

export function nextDay(date: string): string {
  return new Date(Date.parse(date) + DAY).toISOString().slice(0, -14);
}

/** Whether this names a zone. An offset does not, though browsers and Node 22 take one: see `zoneName`. */
export function isTimeZone(input: unknown): boolean {
  try {
    return typeof input === 'string' && /^[a-z].{0,63}$/i.test(input) && formatOf(input) !== undefined;
  } catch {
    return false;
  }
}
