/** As browsers spell it: `+03:00`, `+0300`, `+03` or `GMT+03:00`. Each of these is ahead of UTC. */
const OFFSET = /^(?:GMT|UTC)?([+-])(\d\d)(?::?([0-5]\d))?$/i;

/** What a browser calls a zone that it does not know. Its clock then shows UTC. */
const UNKNOWN = /^(?:Etc\/Unknown|Factory)$/i;

/** By minutes ahead of UTC, zones that have no summer time. Each has had its offset since the year beside it. */
const PART_HOUR_ZONES: Readonly<Record<number, string>> = {
  [-570]: 'Pacific/Marquesas', // 1912
  210: 'Asia/Tehran', // 2022
  270: 'Asia/Kabul', // 1945
  330: 'Asia/Kolkata', // 1945
  345: 'Asia/Kathmandu', // 1986
  390: 'Asia/Yangon', // 1945
  525: 'Australia/Eucla', // 2009
  570: 'Australia/Darwin', // 1944
};

/** The IANA zone that is always so many minutes ahead of UTC, if there is one. */
function fixedZone(minutes: number): string | undefined {
  const hours = minutes / 60;
  if (hours === 0) return 'UTC';
  if (!Number.isInteger(hours) || hours < -12 || hours > 14) return PART_HOUR_ZONES[minutes];
  // These names have the opposite sign.
  return `Etc/GMT${hours > 0 ? '-' : '+'}${Math.abs(hours)}`;
}

/**
 * The IANA name for what a browser reports as its zone: `Etc/GMT-3` for `+03:00`. Node 20 refuses an offset, and
 * PostgreSQL reads it with the opposite sign. Any other text stays as it is, as does an offset that no zone keeps.
 */
export function zoneName(reported: string): string {
  if (UNKNOWN.test(reported)) return 'UTC';
  const [, sign, hours, minutes = 0] = OFFSET.exec(reported) ?? [];
  if (!sign) return reported;
  return fixedZone((sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes))) ?? reported;
}
