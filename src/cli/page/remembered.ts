/** A setting in `localStorage`. Where storage is blocked or full the page still works, but forgets the setting. */
export function remembered(
  kind: string,
  name: readonly string[],
): { read(): string | null; write(text: string): void } {
  const key = `rowbind-${kind} ${JSON.stringify(name)}`;
  return {
    read() {
      try {
        return localStorage.getItem(key);
      } catch {
        return null;
      }
    },
    write(text) {
      try {
        localStorage.setItem(key, text);
      } catch {
        // The setting then lasts only until the page is left.
      }
    },
  };
}
