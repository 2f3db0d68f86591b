import type { Environment } from '../../protocol/expressions/evaluate.js';
import { todayIn } from '../../protocol/time-zone.js';
import type { DataRecord } from '../data-record.js';
import { viewerTimeZone } from '../values/viewer-time-zone.js';

/** Asked for once, since expressions are evaluated for every row. */
let viewerZone: string | undefined;
const todays = new Map<string, { readonly minute: number; readonly date: string }>();

/** Evaluates expressions in a zone, by default the viewer's. Neither that nor the date is looked up unless it is used. */
export function environmentIn(
  zone: string | undefined,
  valueOf: Environment['valueOf'],
  strict = false,
): Environment {
  return {
    valueOf,
    strict,
    get timeZone() {
      return zone ?? (viewerZone ??= viewerTimeZone());
    },
    get today() {
      const { timeZone } = this;
      const minute = Math.floor(Date.now() / 60_000);
      if (todays.get(timeZone)?.minute !== minute) todays.set(timeZone, { minute, date: todayIn(timeZone) });
      return todays.get(timeZone)!.date;
    },
  };
}

/** A record's field as an expression reads it. */
export const valueIn = (record: DataRecord, name: string): ReturnType<Environment['valueOf']> =>
  record.facts ? record.facts.valueOf(name) : (record.excerpt(name) ?? record.value(name));
