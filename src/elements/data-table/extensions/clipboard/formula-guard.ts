// A spreadsheet runs pasted text that begins like a formula. An apostrophe before it keeps it text. Text that already
// has such apostrophes gets one more, so that taking one away always gives the original.

const FORMULA = /^'*\s*[=+\-@＝＋－＠]/;

export function escapeFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unescapeFormula(text: string): string {
  return text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text;
}
