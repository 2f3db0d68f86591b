import { css } from 'lit';
import type { DataRecord } from '../../../../binding/data-record.js';
import { say } from '../../../shared/say.js';
import { TableExtension, type Decoration, type ExtensionHooks, type TableApi } from '../extension.js';

const styles = css`
  [part~='cell'][part~='stale'] {
    color: var(--_muted);
    font-style: italic;
    text-decoration: underline dotted;
  }
`;

/** Marks the derived values that unsaved changes have outdated, and that only the database can work out. */
export class StaleValues extends TableExtension implements ExtensionHooks {
  static enabled = ({ columns, source }: TableApi): boolean =>
    !!(source.binding?.editing || source.cursor?.pendingCount) &&
    columns.all.some(({ field }) => field?.computed || field?.derived);
  static styles = [styles];

  decorate(_row: number, index: number, record: DataRecord | undefined): Decoration | undefined {
    const { host, columns } = this.table;
    const field = columns.all[index]?.field;
    return field && record?.facts?.isStale(field.name)
      ? { parts: 'stale', description: say(host, 'Will be updated when saved') }
      : undefined;
  }
}
