import { DataError } from '../../protocol/data-error.js';

/** Loads a part of Rowbind that is not in the first load. A failure becomes an error that people can read. */
export function loadChunk<Module>(load: () => Promise<Module>): Promise<Module> {
  return load().catch((cause: unknown) => {
    throw new DataError('A part of this page did not load. Check the connection, and reload the page.', {
      code: 'network',
      cause,
    });
  });
}
