const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/**
 * Markup, what XML cannot hold or would change (control characters, carriage returns, halves of surrogate pairs), and an
 * underscore that a reader would take for the start of an escape such as `_x000D_`.
 */
// eslint-disable-next-line no-control-regex -- it is there to find them
const SPECIAL = /[&<>"\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=[xX][\da-fA-F])/gu;

const escape = (character: string): string =>
  ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

/** Any text as the content of an element or an attribute, from which a spreadsheet gets it back unchanged. */
export const xmlText = (text: string): string => text.replace(SPECIAL, escape);
