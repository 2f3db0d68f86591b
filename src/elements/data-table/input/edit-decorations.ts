import { problemOf } from '../../editors/field-link.js';
import { say } from '../../shared/say.js';
import { DOCKED_ROW } from '../view/current-cell.js';
import { defaultText } from '../view/default-text.js';
import type { Decoration } from '../view/view-hooks.js';
import { partNames } from '../view/parts.js';
import type { Grid } from '../view/grid.js';

/** What the current record's row shows of its edit. */
export function rowEditDecoration({ host, source, current: { row } }: Grid): Decoration | undefined {
  const mode = source.cursor?.mode;
  if (mode === 'insert') return { parts: 'new', text: '*', label: say(host, 'New record') };
  if (mode !== 'update') return undefined;
  const label =
    row === DOCKED_ROW ? say(host, 'Editing') : say(host, '{number}, editing', { number: row! + 1 });
  return { parts: 'editing', label };
}

/** What a cell of the current record shows of its edit. `editor` is the one that is open in it. */
export function cellEditDecoration(
  { host, source, columns }: Grid,
  index: number,
  editor?: Node,
): Decoration | undefined {
  const column = columns.all[index]!;
  const { field, position } = column;
  if (!field) return undefined;
  const { mode, record, binding } = source.cursor!;
  const changed = binding.edit.isChanged(field.name);
  let text = binding.edit.typed(field.name)?.text;
  const defaulted = mode === 'insert' && text === undefined && !changed && record?.isNull(position);
  if (defaulted)
    text = binding.edit.linked(field.name) === null ? say(host, 'auto') : defaultText(host, column);
  const invalid = problemOf(source.cursor!, column.description!, !!editor);
  return {
    parts: partNames(editor && 'open', defaulted && 'default', changed && 'changed', invalid && 'invalid'),
    // Without a text of its own, it leaves that of a pending new record.
    ...(text !== undefined && { text }),
    content: editor,
  };
}
