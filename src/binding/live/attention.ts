/** For each source, the controls that the focus or the pointer has come to. */
const attended = new WeakMap<object, Set<() => boolean>>();

/** Names a control to which the next key or click may go. `isAimedAt` says whether that is still so. */
export function attend(node: object, isAimedAt: () => boolean): void {
  const others = [...(attended.get(node) ?? [])].filter((other) => other());
  attended.set(node, new Set([...others, isAimedAt]));
}

/** Whether a key or a click that comes now is meant for the source's current record. */
export const isAttended = (node: object): boolean =>
  [...(attended.get(node) ?? [])].some((isAimedAt) => isAimedAt());
