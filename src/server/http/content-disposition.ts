/** With the dot and the extension, a name of four-byte characters then stays within a file system's 255 bytes. */
const MAX_CHARACTERS = 60;

/** The header that saves a response under a name, which may be any text with an extension. */
export function attachment(fileName: string): string {
  const dot = fileName.lastIndexOf('.');
  // Replaces control and bidi characters, lone surrogates, and characters reserved in file names or headers.
  const cleaned = fileName.slice(0, dot).replace(/[\p{C}\p{Zl}\p{Zp}"%*/:;<>?\\|]/gu, '_');
  const stem = [...cleaned.replace(/^[.\s]+/, '')].slice(0, MAX_CHARACTERS).join('').trimEnd();
  const name = (stem || 'export') + fileName.slice(dot);
  const encoded = encodeURIComponent(name).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${name.replace(/[^ -~]/gu, '_')}"; filename*=UTF-8''${encoded}`;
}
