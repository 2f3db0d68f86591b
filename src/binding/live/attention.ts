/** For each source, the control that last took the focus. */
const focused = new WeakMap<object, () => boolean>();

/** Names the control into which the next key may go. `takesKeys` says whether that is still so. */
export function attend(node: object, takesKeys: () => boolean): void {
  focused.set(node, takesKeys);
}

/** Whether a key that is pressed now is meant for the source's current record. */
export const isAttended = (node: object): boolean => focused.get(node)?.() ?? false;
