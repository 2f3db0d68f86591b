import type { ChangeFeed } from '../live/change-feed.js';
import type { LandmarkCache } from '../reading/paging/landmark-cache.js';
import type { ReadContext } from '../sources/read-context.js';
import type { StoredWriteIds } from '../writing/write-ids/stored-write-ids.js';

/** What a handler can use besides its runner. */
export interface OperationContext extends ReadContext {
  readonly user: unknown;
  readonly landmarks: LandmarkCache;
  readonly feed: ChangeFeed;
  /** Set with the `writeIds` option. */
  readonly writeIds: StoredWriteIds | undefined;
  /** Reads the database's catalogue again. */
  readonly reload: () => Promise<void>;
}
