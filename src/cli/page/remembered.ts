/** A setting in the browser's storage. Where that is forbidden or full, the page works as well, and only forgets. */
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
        // It holds until the page is left.
      }
    },
  };
}
