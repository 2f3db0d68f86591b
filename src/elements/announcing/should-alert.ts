import type { DataError } from '../../protocol/data-error.js';
import type { SourceController } from '../shared/source-controller.js';

const alerters = new WeakMap<DataError, Element>();

/** Makes an error that of the element in which it was typed. */
export function claimAlert(host: Element, error: DataError): void {
  alerters.set(error, host);
}

/** Whether an element that shows an error is the one to have it read out. Several may show it, and it is heard once. */
export function shouldAlert(host: Element, error: DataError, source: SourceController): boolean {
  if (error === source.binding?.message && !alerters.has(error)) return error === source.message;
  if (!alerters.get(error)?.isConnected && host.checkVisibility()) alerters.set(error, host);
  return (alerters.get(error) ?? host) === host;
}
