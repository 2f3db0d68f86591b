import type { DataError } from '../protocol/data-error.js';
import { repeatsFor } from './transport/transport.js';

/** Whether a request has failed for want of a server, and so may well succeed later as it is. */
export const isPassing = (error: DataError | undefined): boolean => !!error && repeatsFor(error) > 0;
