import { offsetAt } from '../../protocol/time-zone.js';

const zoneOffsets = new Map<string, readonly (readonly [from: number, offset: number])[]>();

/** A zone's offsets in seconds, each with the second from which it holds, from 1970 to 2106. */
export function offsetsOf(timeZone: string): readonly (readonly [from: number, offset: number])[] {
  const canonical = new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  const at = (second: number): number => offsetAt(second * 1000, canonical) / 1000;
  if (!zoneOffsets.has(canonical)) {
    const offsets: [number, number][] = [[0, at(0)]];
    // No zone has changed twice within a week.
    for (let end = 0, week = 7 * 86_400; end < 2 ** 32; end += week) {
      if (at(end + week) === offsets.at(-1)![1]) continue;
      let [low, high] = [end, end + week];
      while (high - low > 1) {
        const middle = Math.floor((low + high) / 2);
        if (at(middle) === offsets.at(-1)![1]) low = middle;
        else high = middle;
      }
      offsets.push([high, at(high)]);
    }
    zoneOffsets.set(canonical, offsets);
  }
  return zoneOffsets.get(canonical)!;
}
