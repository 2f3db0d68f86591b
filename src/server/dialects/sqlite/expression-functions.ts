/** A connection to which functions can be added. Integers reach them as bigints. */
export interface FunctionHost {
  function(
    name: string,
    options: { deterministic: true; varargs?: true },
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each takes what its SQL gives it.
    calculate: (...args: any[]) => unknown,
  ): unknown;
  aggregate<T>(
    name: string,
    steps: { start: T | (() => T); step(total: T, value: unknown): T | void; result(total: T): unknown },
  ): unknown;
}

/** A decimal, as a whole number of units and how many places a unit lies behind the point. */
type Decimal = readonly [units: bigint, places: number];

/**
 * Registers the functions with which SQLite calculates exactly. This runs in the child process, under the rules of
 * `serveStatements`, so it can use no library.
 *
 * A number's operand is text that sorts as the number does: a sign, the count of whole digits, and the digits. So 12.5
 * is `p0000212.5`. A negative number has each digit's complement, and ends in `~` so that a shorter one sorts later.
 */
export function addExpressionFunctions(database: FunctionHost): void {
  const formats = new Map<string, Intl.DateTimeFormat>();
  const decimals = {
    parse(text: string): Decimal | undefined {
      const [, whole, fraction = '', exponent = 0] =
        /^(-?\d+)(?:\.(\d+))?(?:e([+-]\d{1,3}))?$/.exec(text) ?? [];
      if (whole === undefined) return undefined;
      const places = fraction.length - Number(exponent);
      return [BigInt(whole + fraction + '0'.repeat(Math.max(0, -places))), Math.max(0, places)];
    },
    complement(text: string): string {
      return text.replace(/\d/g, (digit) => String(9 - Number(digit)));
    },
    toOperand([units, places]: Decimal): string {
      const digits = String(units < 0n ? -units : units).padStart(places + 1, '0');
      const point = digits.length - places;
      const text = `${String(point).padStart(5, '0')}${digits.slice(0, point)}.${digits.slice(point).replace(/0+$/, '')}`;
      return units < 0n ? `n${decimals.complement(text)}~` : `p${text}`;
    },
    digitsOf(operand: string): string {
      return operand[0] === 'n' ? `-${decimals.complement(operand.slice(6, -1))}` : operand.slice(6);
    },
    fromOperand(operand: string): Decimal {
      const digits = decimals.digitsOf(operand);
      return [BigInt(digits.replace('.', '')), digits.length - digits.indexOf('.') - 1];
    },
    shifted(units: bigint, places: number): bigint {
      return places > 0 ? units * 10n ** BigInt(places) : units;
    },
    add([a, m]: Decimal, [b, n]: Decimal): Decimal {
      return [decimals.shifted(a, n - m) + decimals.shifted(b, m - n), Math.max(m, n)];
    },
    /** Rounds half away from zero. */
    divide([a, m]: Decimal, [b, n]: Decimal, places: number): Decimal {
      const doubled = (2n * decimals.shifted(a, places + n - m)) / decimals.shifted(b, m - n - places);
      return [decimals.shifted((doubled + (doubled < 0n ? -1n : 1n)) / 2n, -places), Math.max(0, places)];
    },
  };

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each takes what its SQL gives it.
  const functions: Record<string, (...args: any[]) => string | null> = {
    number(value: unknown) {
      const decimal = typeof value === 'object' ? undefined : decimals.parse(String(value));
      return decimal ? decimals.toOperand(decimal) : null;
    },
    digits(operand: string, places: bigint) {
      const digits = decimals.digitsOf(operand);
      return digits.padEnd(digits.indexOf('.') + 1 + Number(places), '0').replace(/\.$/, '');
    },
    add(a: string, b: string, sign: bigint) {
      const [units, places] = decimals.fromOperand(b);
      return decimals.toOperand(decimals.add(decimals.fromOperand(a), [sign * units, places]));
    },
    multiply(a: string, b: string) {
      const [[x, m], [y, n]] = [decimals.fromOperand(a), decimals.fromOperand(b)];
      return decimals.toOperand([x * y, m + n]);
    },
    divide(a: string, b: string, places: bigint) {
      const divisor = decimals.fromOperand(b);
      if (divisor[0] === 0n) return null;
      return decimals.toOperand(decimals.divide(decimals.fromOperand(a), divisor, Number(places)));
    },
    round(a: string, places: string) {
      return decimals.toOperand(
        decimals.divide(decimals.fromOperand(a), [1n, 0], parseInt(decimals.digitsOf(places))),
      );
    },
    abs(a: string) {
      return a[0] === 'n' ? `p${decimals.complement(a.slice(1, -1))}` : a;
    },
    // A letter stays where its other case is several letters.
    letters(text: string, upper: bigint) {
      return Array.from(text, (letter) => {
        const other = upper ? letter.toUpperCase() : letter.toLowerCase();
        return [...other].length === 1 ? other : letter;
      }).join('');
    },
    // Gives a stored date or time in one spelling, or NULL if it is not of the type.
    dated(stored: unknown, type: string) {
      const [, date = '', clock = '00:00', seconds = ':00', fraction = '', zone] =
        /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):[0-5]\d)(?:(:[0-5]\d)(\.\d+)?)?( ?(?:Z|[+-]\d\d(?::?\d\d)?(?: .*)?))?)?$/.exec(
          String(stored),
        ) ?? [];
      if (!date || date.startsWith('0000') || !new Date(date).toJSON()?.startsWith(date)) return null;
      const time = clock + seconds + fraction.replace(/\.?0*$/, '');
      if (type === 'date') return time === '00:00:00' ? date : null;
      return type === 'instant' && zone !== 'Z' ? null : `${date}T${time}`;
    },
    add_days(date: string, days: string) {
      const moved = new Date(
        Date.parse(date.slice(0, 10)) + parseInt(decimals.digitsOf(days)) * 86_400_000,
      ).toJSON();
      return moved?.length === 24 && !moved.startsWith('0000') ? moved.slice(0, 10) + date.slice(10) : null;
    },
    wall_time(utc: string, timeZone: string) {
      if (!formats.has(timeZone))
        formats.set(timeZone, new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));
      const moment = Date.parse(`${utc.slice(0, 19)}Z`);
      const [, sign, hours = 0, minutes = 0, seconds = 0] =
        /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(formats.get(timeZone)!.format(moment)) ?? [];
      const offset =
        (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
      const shown = new Date(moment + offset).toISOString();
      return shown.length === 24 && !shown.startsWith('0000') ? shown.slice(0, 19) + utc.slice(19) : null;
    },
  };
  for (const [name, calculate] of Object.entries(functions)) {
    database.function(`rowbind_${name}`, { deterministic: true, varargs: true }, (...args: unknown[]) =>
      args.includes(null) ? null : calculate(...args),
    );
  }

  database.aggregate<Decimal | null>('rowbind_total', {
    start: null,
    step(total: Decimal | null, operand: unknown): Decimal | null {
      return operand === null
        ? total
        : decimals.add(total ?? [0n, 0], decimals.fromOperand(operand as string));
    },
    result(total: Decimal | null): string | null {
      return total && decimals.toOperand(total);
    },
  });
}
