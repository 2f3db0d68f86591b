import { DataError } from './data-error.js';
import type { WireError } from './messages.js';

export type RefusalDetails = Pick<WireError, 'change' | 'conflict' | 'misdirected'>;

/** A write's error, with the details that the client needs to handle it: the failed change, or the conflict. */
export class WriteRefusal extends DataError {
  readonly details: RefusalDetails;

  constructor({ phrase, code, field, cause }: DataError, details: RefusalDetails) {
    super(phrase.template, { args: phrase.args, code, field, cause });
    this.details = details;
  }
}
