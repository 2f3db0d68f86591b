// A native date or time input takes keys only from the browser, and no script can say which of its parts has the
// focus. So once a held key has reached one, all keys are applied here until the focus leaves it.
import { characterOf, fireChange } from './keys.js';

const DATE = { year: 'numeric', month: '2-digit', day: '2-digit' } as const;
const TIME = { hour: '2-digit', minute: '2-digit' } as const;
const FORMATS: Readonly<Record<string, Intl.DateTimeFormatOptions>> = {
  date: DATE,
  time: TIME,
  'datetime-local': { ...DATE, ...TIME },
  month: { month: '2-digit', year: 'numeric' },
};

export const isNativeDate = (element: Element): element is HTMLInputElement =>
  element instanceof HTMLInputElement && element.type in FORMATS;

/** What is being typed into one input, part by part. */
export class DateTyping {
  readonly input: HTMLInputElement;
  /** The names of its parts, in the order in which the browser shows them. */
  readonly #names: string[];
  readonly #parts = new Map<string, string>();
  #position = 0;
  /** The digits typed so far into the current part. */
  #digits = '';

  constructor(input: HTMLInputElement) {
    this.input = input;
    const seconds =
      /T?\d\d:\d\d:/.test(input.value) || Number(input.step || 60) % 60 ? { second: '2-digit' as const } : {};
    const options = { ...FORMATS[input.type], ...(input.type.includes('time') && seconds) };
    this.#names = new Intl.DateTimeFormat(navigator.language, options)
      .formatToParts()
      .map(({ type }) => type as string)
      .filter((type) => type !== 'literal');
    const iso =
      /^(?:(?<year>\d+)-(?<month>\d\d)(?:-(?<day>\d\d))?T?)?(?:(?<hour>\d\d):(?<minute>\d\d)(?::(?<second>\d\d))?)?/;
    for (const [name, text] of Object.entries(iso.exec(input.value)!.groups!))
      if (text) this.#parts.set(name, text);
    if (this.#parts.has('hour'))
      this.#parts.set('dayPeriod', Number(this.#parts.get('hour')) < 12 ? 'a' : 'p');
  }

  /** Whether something has been typed that is no whole value yet, and so is not in the input. */
  get unfinished(): boolean {
    return this.#parts.size > 0 && this.#value === undefined;
  }

  /** Applies a key. False for a Tab that leaves the input. */
  press(event: KeyboardEvent): boolean {
    const { key, shiftKey } = event;
    const character = characterOf(event)?.toLowerCase() ?? '';
    const name = this.#names[this.#position];
    // After the parts comes the picker's button, which Firefox does not give a time.
    const stops =
      this.#names.length + Number(this.input.type !== 'time' || !navigator.userAgent.includes('Firefox'));
    if (key === 'Tab') return this.#moveTo(this.#position + (shiftKey ? -1 : 1), stops);
    if (key === 'ArrowLeft' || key === 'ArrowRight')
      this.#moveTo(this.#position + (key === 'ArrowLeft' ? -1 : 1));
    else if (!name) return true;
    else if (key === 'Backspace' || key === 'Delete') this.#set(name, '');
    else if (name === 'dayPeriod' && /^[ap]$/.test(character)) this.#set(name, character);
    else if (name !== 'dayPeriod' && /^\d$/.test(character)) this.#typeDigit(name, character);
    else if (this.#digits && /^[-/.: ]$/.test(character)) this.#moveTo(this.#position + 1);
    return true;
  }

  #typeDigit(name: string, digit: string): void {
    const digits = this.#digits + digit;
    this.#set(name, digits);
    this.#digits = digits;
    const hours = this.#names.includes('dayPeriod') ? 12 : 23;
    const most = { month: 12, day: 31, hour: hours, minute: 59, second: 59 }[name];
    // A year may have up to six digits, unless `max` says that it cannot.
    const full = most
      ? digits.length === 2 || Number(digits) * 10 > most
      : digits.length === (this.input.max ? 4 : 6);
    if (full && !this.#moveTo(this.#position + 1)) this.#digits = '';
  }

  #moveTo(position: number, stops = this.#names.length): boolean {
    if (position < 0 || position >= stops) return false;
    this.#position = position;
    this.#digits = '';
    return true;
  }

  #set(name: string, text: string): void {
    this.#digits = '';
    if (text) this.#parts.set(name, text);
    else this.#parts.delete(name);
    const before = this.input.value;
    if (this.input.readOnly) return;
    this.input.value = this.#value ?? '';
    if (this.input.value !== before) fireChange(this.input);
  }

  get #value(): string | undefined {
    if (!this.#names.every((name) => this.#parts.has(name))) return undefined;
    const part = (name: string, width = 2): string | undefined =>
      this.#names.includes(name) ? this.#parts.get(name)!.padStart(width, '0') : undefined;
    const period = part('dayPeriod', 0);
    const hour = period
      ? String((Number(part('hour')) % 12) + (period === 'p' ? 12 : 0)).padStart(2, '0')
      : part('hour');
    const date = [part('year', 4), part('month'), part('day')].filter(Boolean).join('-');
    const time = [hour, part('minute'), part('second')].filter(Boolean).join(':');
    return [date, time].filter(Boolean).join('T');
  }
}
