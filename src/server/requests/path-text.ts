/** The way to a member, as code spells it: `changes[0].values`. */
export function pathText(keys: readonly unknown[]): string {
  return keys
    .map((key, at) => (typeof key === 'number' ? `[${key}]` : `${at ? '.' : ''}${String(key)}`))
    .join('');
}
