import type { DataRecord } from '../../binding/data-record.js';
import type { ViewBinding } from '../../binding/view-binding.js';

/** As much of a cursor as an editor needs. */
export interface EditedSource {
  readonly record: DataRecord | null;
  readonly mode: string;
  readonly binding: Pick<ViewBinding, 'edit' | 'recordEpoch'> &
    Partial<Pick<ViewBinding, 'pending' | 'input'>>;
  load(field: string): Promise<unknown>;
}
