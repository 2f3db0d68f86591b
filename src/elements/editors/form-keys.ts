import type { DataCursor } from '../../binding/data-cursor.js';
import { isComposing } from '../keyboard/keys.js';

/** In a form, Enter saves and Esc cancels. `commit` is for the control that has the key, if Enter is not its own. */
export function handleFormKey(event: KeyboardEvent, cursor: DataCursor, commit?: () => void): void {
  if (event.defaultPrevented || isComposing(event)) return;
  if (event.key === 'Enter' && commit) {
    event.preventDefault();
    commit();
    // Typing goes on during a slow save, and begins the record's next edit.
    if (cursor.mode === 'update' || cursor.mode === 'insert')
      void cursor.binding.input.run((commands) => commands.save(), { holdsKeys: false });
  } else if (event.key === 'Escape' && (cursor.mode === 'update' || cursor.mode === 'insert')) {
    // With nothing to cancel, the key is left to close a dialog around the form.
    event.preventDefault();
    void cursor.binding.input.run((commands) => commands.cancel());
  }
}
