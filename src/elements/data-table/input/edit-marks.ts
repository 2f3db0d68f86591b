import { say } from '../../shared/say.js';
import { DOCK } from '../view/current-cell.js';
import { defaultText } from '../view/default-text.js';
import type { Mark } from '../extensions/extension.js';
import { words } from '../view/grid-nodes.js';
import type { Grid } from '../view/grid.js';

/** What the current record's row shows of its edit. */
export function rowEditMark({ host, source, current: { row } }: Grid): Mark | undefined {
  const mode = source.cursor?.mode;
  if (mode === 'insert') return { parts: 'new', text: '*', label: say(host, 'New record') };
  if (mode !== 'update') return undefined;
  const label = row === DOCK ? say(host, 'Editing') : say(host, '{number}, editing', { number: row! + 1 });
  return { parts: 'editing', label };
}

/** What a cell of the current record shows of its edit. `editor` is the one that is open in it. */
export function cellEditMark(
  { host, source, columns }: Grid,
  index: number,
  editor?: Node,
): Mark | undefined {
  const column = columns.all[index]!;
  const { field, position } = column;
  if (!field) return undefined;
  const { mode, record, binding } = source.cursor!;
  const changed = binding.edit.isChanged(field.name);
  let text = binding.edit.typed(field.name)?.text;
  const defaulted = mode === 'insert' && text === undefined && !changed && record?.isNull(position);
  if (defaulted)
    text = binding.edit.linked(field.name) === null ? say(host, 'auto') : defaultText(host, column, record!);
  const invalid = binding.edit.problem(field.name);
  return {
    parts: words(editor && 'open', defaulted && 'default', changed && 'changed', invalid && 'invalid'),
    // Without a text of its own, it leaves that of a pending new record.
    ...(text !== undefined && { text }),
    content: editor,
  };
}
