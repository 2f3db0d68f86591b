import type { Limits } from '../limits.js';
import type { Accesses } from './access.js';
import type { SourceRegistry } from './source-registry.js';

/** What it takes to turn one request's names into SQL. */
export interface ReadContext {
  readonly accesses: Accesses;
  readonly limits: Limits;
  readonly registry: SourceRegistry;
}
