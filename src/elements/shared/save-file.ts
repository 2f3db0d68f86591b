/** Has the browser download a file. */
export function saveFile(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The download has no event for its start, and Safari reads the URL late.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
