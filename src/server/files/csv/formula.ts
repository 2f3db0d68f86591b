/** Text that a spreadsheet may run as a formula: also after white space, which some trim, and in full-width forms. */
export const FORMULA = /^(?:[\t\r]|\s*[=+\-@\uff1d\uff0b\uff0d\uff20])/;
