import type { Changes } from '../changes.js';

export const changes: Changes = {};
