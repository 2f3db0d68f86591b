import { OnDemand } from '../shared/on-demand.js';

/** The editors, which a page loads when it has a field. */
export const fieldEditingChunk = new OnDemand(() => import('./field-editing.js'));
