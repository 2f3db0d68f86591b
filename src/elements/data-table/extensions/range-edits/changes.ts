// The commands that write, as one chunk. Most people who select or copy never need it.
export { deleteRows, emptyCells } from './clearing.js';
export { paste } from '../clipboard/pasting.js';
