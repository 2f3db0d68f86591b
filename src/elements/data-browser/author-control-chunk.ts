import { OnDemand } from '../shared/on-demand.js';

/** What binds an author's own elements and lines them up, which a page loads when a browser has one. */
export const authorControlChunk = new OnDemand(() => import('./author-control.js'));
