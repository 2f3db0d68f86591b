import { loadChunk } from '../../binding/load-chunk.js';
import { OnDemand } from '../editors/on-demand.js';

/** What binds an author's own elements and lines them up, which a page loads when a browser has one. */
export const authorControlChunk = new OnDemand(() => loadChunk(() => import('./author-control.js')));
