// What an element test can ask of the browser itself, be that Chromium or Firefox. Runs in the page.
import {
  executeServerCommand,
  sendKeys as sendToRunner,
  type SendKeysPayload,
} from '@web/test-runner-commands';
import type { Media } from './driver.js';
import type { PageCommands, Position } from './page-plugin.js';

export { resetMouse, sendMouse, setViewport } from '@web/test-runner-commands';

function command<Result = void>(name: keyof PageCommands, ...args: unknown[]): Promise<Result> {
  return executeServerCommand('page', { name, args });
}

/** Types text, or presses, holds or lets go of a key. A second `down` repeats it. */
export function sendKeys(keys: SendKeysPayload): Promise<void> {
  const [[action, key]] = Object.entries(keys);
  // Firefox's driver knows the space bar only by its character.
  return sendToRunner(action !== 'type' && key === 'Space' ? ({ [action]: ' ' } as SendKeysPayload) : keys);
}

/** Puts the browser in an IANA time zone; with none, back in the system's. */
export const setTimeZone = (zone?: string): Promise<void> => command('setTimeZone', zone);

/** Sets the user's preferences. Those left out go back to light, with motion and the page's own colours. */
export const emulateMedia = (media: Media = {}): Promise<void> => command('emulateMedia', media);

/** Saves a picture of the viewport to a file. */
export const screenshot = (path: `${string}.png`): Promise<void> => command('screenshot', path);

export const doubleClickAt = (position: Position): Promise<void> => command('doubleClick', position);

export const wheel = (position: Position, deltaY: number, deltaX = 0): Promise<void> =>
  command('wheel', position, deltaY, deltaX);

/** One finger on the screen. */
export const touch = {
  start: (position: Position): Promise<void> => command('touchStart', position),
  move: (position: Position): Promise<void> => command('touchMove', position),
  end: (): Promise<void> => command('touchEnd'),
  tap: (position: Position): Promise<void> => touch.start(position).then(touch.end),
};

/** An input method, such as the one for Japanese. */
export const ime = {
  /** Shows text as being composed. Empty text gives the composition up. */
  compose: (text: string): Promise<void> => command('imeCompose', text),
  /** Ends the composition with this text, or inserts it where there is none. */
  accept: (text: string): Promise<void> => command('imeAccept', text),
  /** A key that the input method takes for itself. */
  key: (key: string): Promise<void> => command('imeKey', key),
};

/** Lets the test use `navigator.clipboard`. Ctrl+C and Ctrl+V work without. */
export const allowClipboard = (): Promise<void> => command('allowClipboard');

export const collectGarbage = (): Promise<void> => command('collectGarbage');

/** Declares tests that Firefox cannot be driven to run. The reason says what its driver lacks. */
export function chromiumOnly(reason: string, declare: () => void): void {
  if (!navigator.userAgent.includes('Firefox')) describe(`in Chromium alone, as ${reason}`, declare);
}

/** Sends one command of Chrome's DevTools protocol. For tests inside `chromiumOnly`. */
export function devtools<Result = unknown>(method: string, params: object = {}): Promise<Result> {
  return command('devtools', method, params);
}
