import type { DataError } from '../../protocol/data-error.js';
import type { SourceController } from '../shared/source-controller.js';

/** For each error, the one element whose message has `role="alert"`. */
const alerters = new WeakMap<DataError, Element>();

/** Has an error read out from the element in which its text was typed. */
export function claimAlert(host: Element, error: DataError): void {
  alerters.set(error, host);
}

/** Whether an element that shows an error is the one to have it read out. Several may show it, and it is heard once. */
export function shouldAlert(host: Element, error: DataError, source: SourceController): boolean {
  if (error === source.binding?.message && !alerters.has(error)) return error === source.message;
  if (!alerters.get(error)?.isConnected && host.checkVisibility()) alerters.set(error, host);
  return (alerters.get(error) ?? host) === host;
}
