/** Text that a spreadsheet may run as a formula: also after white space, which some trim, and in full-width forms. */
export const FORMULA = /^(?:[\t\r]|\s*[=+\-@\uff1d\uff0b\uff0d\uff20])/;

/** Drops the apostrophe that an export has put before such text. It also stays in a CSV file that is saved as a workbook. */
export const withoutApostrophe = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
