import type { Limits } from '../limits.js';
import type { ChangeFeed } from '../live/change-feed.js';
import type { LandmarkCache } from '../reading/paging/landmark-cache.js';
import type { SourceRegistry } from '../sources/source-registry.js';
import type { StoredWriteIds } from '../writing/write-ids/stored-write-ids.js';

/** What a handler can use besides its runner. */
export interface OperationContext {
  readonly user: unknown;
  readonly limits: Limits;
  readonly registry: SourceRegistry;
  readonly landmarks: LandmarkCache;
  readonly feed: ChangeFeed;
  /** Set with the `writeIds` option. */
  readonly writeIds: StoredWriteIds | undefined;
  /** Reads the database's catalogue again. */
  readonly reload: () => Promise<void>;
}
