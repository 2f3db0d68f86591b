import { loadChunk } from '../../binding/load-chunk.js';
import { OnDemand } from '../editors/on-demand.js';

/** The editors, which a page loads when it has a field. */
export const fieldEditingChunk = new OnDemand(() => loadChunk(() => import('./field-editing.js')));
