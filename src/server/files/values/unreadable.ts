import type { Phrase, PhraseArgs } from '../../../protocol/phrase.js';
import type { Value } from '../../../protocol/value.js';
import { excerpt, type Cell } from '../sheet.js';

/** Why a cell has no value. It is returned, not thrown: a wrong column has a million of them. */
export class Unreadable {
  readonly phrase: Phrase;

  /** The cell's text fills the template's `{text}`. */
  constructor(template: string, text: string, args?: PhraseArgs) {
    this.phrase = { template, args: { text: excerpt(text), ...args } };
  }
}

/** Reads a cell that is not empty. It may also throw a `DataError`. */
export type CellReader = (cell: Cell) => Value | Unreadable;
