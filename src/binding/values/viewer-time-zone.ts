import { isTimeZone } from '../../protocol/time-zone.js';
import { zoneName } from '../../protocol/zone-name.js';

/** The offset of the viewer's clock, such as `+03:00`. */
function clockOffset(): string {
  const ahead = -new Date().getTimezoneOffset();
  return (ahead < 0 ? '-' : '+') + new Date(Math.abs(ahead) * 60_000).toISOString().slice(11, 16);
}

/**
 * The IANA zone of the viewer's clock. It is slow to ask for. A browser that has no name for its zone reports an
 * offset, `Etc/Unknown` or nothing, and its clock keeps one offset all year.
 */
export function viewerTimeZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return zoneName(isTimeZone(timeZone) ? timeZone : clockOffset());
}
