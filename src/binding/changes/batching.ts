// The part of batches and undo that loads on demand. It is one chunk, so that what was held can always be committed.
export { commit, rollback } from './commit.js';
export { holdDelete, holdEdit, revert } from './holding.js';
export { travel } from './undo.js';
