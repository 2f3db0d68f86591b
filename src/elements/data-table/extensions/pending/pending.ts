import { css } from 'lit';
import type { DataRecord } from '../../../../binding/data-record.js';
import type { PendingMark } from '../../../../binding/view-binding.js';
import { say, sayError } from '../../../shared/say.js';
import { defaultText } from '../../view/default-text.js';
import { partNames } from '../../view/parts.js';
import { TableExtension, type Decoration, type ExtensionHooks, type TableApi } from '../extension.js';

const PARTS = { insert: 'inserted', update: 'updated', delete: 'deleted' };

// Each state has a sign or a shape of its own, so that it can be told without its colour.
const styles = css`
  .unnumbered {
    --_sign-room: 1.3em;
  }
  [part~='updated'] {
    --_pending: var(--_warning);
    --_sign: '•';
  }
  [part~='inserted'] {
    --_pending: var(--_success);
    --_sign: '+';
  }
  [part~='deleted'] {
    --_pending: var(--_danger);
    --_sign: '−';
  }
  [part~='refused'] {
    --_pending: var(--_danger);
    --_sign: '!';
  }
  [part~='row']:is([part~='inserted'], [part~='deleted'], [part~='refused']):not([part~='current']) {
    --_fill: color-mix(in srgb, var(--_pending) 8%, var(--_background));
    background: var(--_fill);
  }
  [part~='row'][part~='pending'] > .row-header {
    color: var(--_pending);
    background: color-mix(in srgb, var(--_pending) 13%, var(--_background));
  }
  [part~='row'][part~='pending']:not([part~='editing']) > .row-header::before {
    content: var(--_sign) / '';
    float: inline-start;
    width: 0.7em;
    margin-inline: 0.3em -1em;
    font-weight: bold;
    text-align: center;
    background: none;
    clip-path: none;
  }
  [part~='deleted'] > [part~='cell'] {
    color: var(--_muted);
    text-decoration: line-through;
  }
  :where([part~='updated'] > [part~='pending']:not([part~='changed'])) {
    background: linear-gradient(135deg, var(--_pending) 5px, #0000 0)
      color-mix(in srgb, var(--_pending) 12%, var(--_background));
  }
  @media (forced-colors: active) {
    [part~='cell'][part~='pending'] {
      font-weight: bold;
    }
  }
`;

/** Marks the records and cells of a batch that await `commit()`, and those for which the last commit was refused. */
export class PendingMarks extends TableExtension implements ExtensionHooks {
  static enabled = ({ source }: TableApi): unknown => source.binding?.batched;
  static styles = [styles];

  decorate(row: number, index: number, record: DataRecord | undefined): Decoration | undefined {
    const { host, source, columns, current } = this.table;
    const pending = source.binding!.rows.pending(row);
    if (!pending) return undefined;
    const { operation, fields, links, problem } = pending;
    if (index < 0) {
      return {
        parts: partNames('pending', PARTS[operation], problem && 'refused'),
        label: this.#labelOf(pending, row + 1),
        description: problem && sayError(host, problem),
      };
    }
    const column = columns.all[index]!;
    const { field, position } = column;
    if (!field) return undefined;
    const { name } = field;
    if (problem?.field === name) return { parts: 'pending invalid', description: sayError(host, problem) };
    if (operation === 'delete') return { description: say(host, 'To be deleted') };
    const isEdited = row === current.row && source.binding!.edit.isChanged(name);
    const isEmpty = operation === 'insert' && record?.isNull(position) && !isEdited;
    if (isEmpty && links.some(({ to }) => to.kind === 'field' && to.name === name))
      return { parts: 'default', text: say(host, 'auto') };
    if (fields.has(name)) return { parts: 'pending', description: say(host, 'Not committed') };
    return isEmpty ? { parts: 'default', text: defaultText(host, column) } : undefined;
  }

  #labelOf({ operation, problem }: PendingMark, number: number): string {
    const { host } = this.table;
    if (problem) return say(host, '{number}, refused', { number });
    if (operation === 'insert') return say(host, '{number}, new, not committed', { number });
    if (operation === 'update') return say(host, '{number}, changed, not committed', { number });
    return say(host, '{number}, to be deleted', { number });
  }
}
