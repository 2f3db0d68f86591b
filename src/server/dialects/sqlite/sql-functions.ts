import type { FunctionHost } from './expression-functions.js';

/** The running state of an exact sum. */
interface Total {
  /** Indexed by the number of decimal places: the sum of the values with that many, scaled to an integer. */
  readonly parts: bigint[];
  infinite: number;
}

/** Registers the functions that SQLite lacks. This runs in the child process, under the rules of `serveStatements`. */
export function addSqlFunctions(
  database: FunctionHost,
  sha256: (value: string | Uint8Array) => string,
): void {
  database.function('rowbind_digest', { deterministic: true }, sha256);
  // Normalises the usual formats of a time, alone or after a date, to one that sorts as text.
  database.function('rowbind_moment', { deterministic: true }, (text: unknown, inUtc: bigint) => {
    const parts =
      /^(\d{4}-\d\d-\d\d)?[T ]?(?:(\d\d:\d\d)(:\d\d)?(\.\d+)?)? ?(?:Z|([+-]\d\d):?(\d\d)?(?: .*)?)?$/i;
    const [, date, clock, seconds, fraction, hours, minutes] = parts.exec(String(text)) ?? [];
    if (!date && !clock) return null;
    const local = `${date ?? ''}T${clock ?? '00:00'}${seconds ?? ':00'}`;
    const whole = inUtc ? new Date(`${local}${hours ?? '+00'}:${minutes ?? '00'}`).toJSON() : local;
    return whole && whole.slice(0, 19) + (fraction ?? '').replace(/\.?0*$/, '');
  });

  database.function(
    'rowbind_upper',
    { deterministic: true },
    (text: string | null) => text?.toUpperCase() ?? null,
  );

  let pattern: { readonly text: string; readonly compiled: RegExp } | undefined;
  database.function('rowbind_matches', { deterministic: true }, (subject: string | null, text: string) => {
    if (pattern?.text !== text) pattern = { text, compiled: new RegExp(text, 'u') };
    return subject === null ? null : BigInt(pattern.compiled.test(subject));
  });

  // Sums numbers exactly as their cells show them, and returns text such as `232860e-2`.
  database.aggregate<Total>('rowbind_sum', {
    start(): Total {
      return { parts: [0n], infinite: 0 };
    },
    step(total: Total, value: unknown): void {
      const { parts } = total;
      if (typeof value === 'bigint') parts[0]! += value;
      if (typeof value !== 'number') return;
      const cents = Math.round(value * 100);
      if (!Number.isFinite(value)) total.infinite += value;
      else if (Number.isInteger(value) && Math.abs(value) < 2 ** 63) parts[0]! += BigInt(value);
      // Most decimals are money, and need no detour through text.
      else if (Math.abs(cents) < 1e15 && cents / 100 === value) parts[2] = (parts[2] ?? 0n) + BigInt(cents);
      else {
        const [, whole = '', fraction = '', exponent = 0] = /^(-?\d+)\.?(\d*)(?:e(.+))?$/.exec(
          String(value),
        )!;
        const shift = fraction.length - Number(exponent);
        const places = Math.max(shift, 0);
        parts[places] = (parts[places] ?? 0n) + BigInt(whole + fraction + '0'.repeat(places - shift));
      }
    },
    result({ parts, infinite }: Total): string {
      if (infinite !== 0) return String(infinite);
      const most = parts.length - 1;
      return `${parts.reduce((sum, part, places) => sum + part * 10n ** BigInt(most - places), 0n)}e-${most}`;
    },
  });
}
