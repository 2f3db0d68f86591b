import { codeOf } from '../../binding/values/plain-text.js';
import type { DataError } from '../../protocol/data-error.js';
import type { Value } from '../../protocol/value.js';
import { sayError } from '../shared/say.js';

export interface FormState {
  readonly name: string | undefined;
  readonly value: Value | undefined;
  /** The error of text that is no value. */
  readonly invalid: DataError | undefined;
  /** The error of a required field that is empty. */
  readonly missing: DataError | undefined;
  /** What the browser's own bubble points at. */
  readonly anchor: HTMLElement | undefined;
}

/** The stored value in no locale, and nothing for one that is not loaded. */
function entryOf(name: string | undefined, value: Value | undefined): FormData | null {
  if (!name || value === undefined) return null;
  const data = new FormData();
  data.append(name, value instanceof Uint8Array ? new File([value as BlobPart], name) : codeOf(value));
  return data;
}

/** Tells a field's `<form>` what it submits, and whether that is valid. */
export function setFormState(host: Element, internals: ElementInternals, state: FormState): void {
  const { name, value, invalid, missing, anchor } = state;
  const error = invalid ?? missing;
  internals.setFormValue(entryOf(name, value));
  internals.setValidity(
    { badInput: Boolean(invalid), valueMissing: Boolean(missing && !invalid) },
    error && sayError(host, error),
    anchor?.getRootNode() === host.shadowRoot ? anchor : undefined,
  );
}
