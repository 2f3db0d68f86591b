import { DataError } from './data-error.js';

export const noSuchAction = (name: string): DataError =>
  new DataError('There is no action "{name}" that you may run here.', {
    code: 'forbidden',
    args: { name: name.slice(0, 200) },
  });
