import type { Session } from '../dialects/statement.js';
import type { Limits } from '../limits.js';
import type { Accesses } from './access.js';
import type { SourceSet } from './source-set.js';

/** What it takes to turn one request's names into SQL. */
export interface ReadContext {
  readonly accesses: Accesses;
  readonly limits: Limits;
  /** The sources as this user has them. */
  readonly registry: SourceSet;
  readonly session: Session | undefined;
}
