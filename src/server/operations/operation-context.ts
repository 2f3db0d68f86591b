import type { Caller } from '../endpoint/caller.js';
import type { ChangeFeed } from '../live/change-feed.js';
import { WorkingMemory } from '../memory/working-memory.js';
import type { LandmarkCache } from '../reading/paging/landmark-cache.js';
import type { ReadContext } from '../sources/read-context.js';
import type { SourceField } from '../sources/source.js';
import type { StoredWriteIds } from '../writing/write-ids/stored-write-ids.js';
import type { SpooledFile } from '../files/spooled-file.js';
import type { ImportProgress } from '../../protocol/import-messages.js';
import type { OutlineCache } from '../outlines/outline-cache.js';

/** The file that a request carries, and the way to tell its sender how the work on that goes. */
export interface Transfer {
  /** Resolves when all of it has arrived. */
  file(): Promise<SpooledFile>;
  report(progress: ImportProgress): void;
}

/** What a handler can use besides its runner. */
export interface OperationContext extends ReadContext {
  readonly caller: Caller;
  /** Aborts when the client disconnects. */
  readonly signal: AbortSignal;
  readonly transfer: Transfer | undefined;
  readonly memory: WorkingMemory | undefined;
  readonly audits: boolean;
  readonly checksReferences: boolean;
  readonly landmarks: LandmarkCache;
  readonly outlines: OutlineCache;
  readonly feed: ChangeFeed;
  /** Set with the `writeIds` option. */
  readonly writeIds: StoredWriteIds | undefined;
  /** Call it for a cell that does not fit its field. It throws, once, if the catalogue could now tell the field's type. */
  readonly noticeMisfit: (field: SourceField) => void;
  /** Reads the database's catalogue again. */
  readonly reload: () => Promise<void>;
}
