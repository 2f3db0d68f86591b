import { numeralsOf } from './numerals.js';

/** Starts `Intl` while a source's first request is in flight, so that its first rows do not wait for that. */
export function warmFormats(locale: string | undefined): void {
  setTimeout(() => numeralsOf(locale));
}
