import { DataError } from './data-error.js';

export const noSuchAction = (name: string): DataError =>
  new DataError('There is no action "{name}" that you may run here.', {
    code: 'forbidden',
    args: { name: name.slice(0, 200) },
  });

export const choiceChanged = (): DataError =>
  new DataError(
    'The records are no longer those that were chosen, so nothing was done. Check them and try again.',
    { code: 'conflict' },
  );
