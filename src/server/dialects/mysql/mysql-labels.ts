import { sql } from 'kysely';
import { fieldError } from '../../../protocol/data-error.js';
import type { Field } from '../../../protocol/field.js';
import type { Comparison } from '../../../protocol/filter.js';
import type { Value } from '../../../protocol/value.js';
import type { Tagged } from '../../../protocol/wire.js';
import { FALSE, type Sql } from '../../sql/fragments.js';
import { OPERATORS, textOf, type Cell, type ListForm } from '../column-type.js';
import { asChar, MysqlText } from './mysql-strings.js';
import { exactNumber, MysqlColumnType, plainForm } from './mysql-types.js';
import { asText } from '../../platform/bytes.js';

/** A label as the catalogue has it, with a question mark for each character beyond the Basic Multilingual Plane. */
const asInCatalogue = (label: string): string => label.replace(/[\u{10000}-\u{10ffff}]/gu, '?');

/** An ENUM sorts by the order of its labels but compares as text, so "after" is a list of labels. */
export class MysqlEnum extends MysqlColumnType {
  /** The empty text comes first: it is what a lenient mode stores for a label that does not exist. */
  readonly #labels: readonly string[];

  constructor(choices: readonly string[]) {
    super({ type: 'enum', choices });
    this.#labels = choices.includes('') ? choices : ['', ...choices];
  }

  toWire(raw: unknown): Cell {
    return this.traits.choices!.includes(asText(raw)) ? asText(raw) : { text: asText(raw) };
  }

  bind(cell: Cell): Sql {
    return sql`${textOf(cell)}`;
  }

  override listForm(): ListForm {
    return plainForm(textOf);
  }

  override canHold(cell: Tagged): boolean {
    return 'text' in cell;
  }

  override seek(column: Sql, op: Comparison, cell: Cell): Sql {
    if (op === 'eq' || op === 'ne') return super.seek(column, op, cell);
    const at = this.#labels.indexOf(textOf(cell));
    const edge = op === 'gt' || op === 'le' ? at + 1 : Math.max(at, 0);
    const labels = op === 'gt' || op === 'ge' ? this.#labels.slice(edge) : this.#labels.slice(0, edge);
    return labels.length === 0 ? FALSE : this.oneOf(column, labels);
  }

  override compare(column: Sql, op: Comparison, value: NonNullable<Value>): Sql {
    return this.seek(column, op, value as string);
  }
}

/** A type that sorts by a number, which follows from its labels. */
abstract class MysqlNumbered extends MysqlText {
  protected readonly labels: readonly string[];
  /** False when two labels look alike in the catalogue. Their numbers are then unknown, so they sort as text. */
  readonly #hasDistinctLabels: boolean;

  constructor(type: 'text' | 'other', labels: readonly string[]) {
    const hasDistinctLabels = new Set(labels).size === labels.length;
    super({ type }, hasDistinctLabels ? { ordered: true } : { asText: asChar });
    this.labels = labels.map(asInCatalogue);
    this.#hasDistinctLabels = hasDistinctLabels;
  }

  protected abstract numberOf(text: string): bigint | number;

  override listForm(): ListForm {
    return plainForm(textOf, false);
  }

  override seek(column: Sql, op: Comparison, cell: Cell): Sql {
    if (!this.#hasDistinctLabels) return super.seek(column, op, cell);
    const number = exactNumber(String(this.numberOf(asInCatalogue(textOf(cell)))));
    const byNumber = sql`cast(${column} as unsigned) ${OPERATORS[op]} ${number}`;
    // Only a comparison with the text can use an index.
    return op === 'eq' && this.traits.type === 'text'
      ? sql`(${super.seek(column, op, cell)} and ${byNumber})`
      : byNumber;
  }
}

/** An ENUM whose labels have `?` in the catalogue. The real characters are unknown, so it offers no choices. */
export class MysqlLossyEnum extends MysqlNumbered {
  constructor(labels: readonly string[]) {
    super('text', labels);
  }

  protected numberOf(text: string): number {
    return this.labels.indexOf(text) + 1;
  }

  /** MariaDB's MIN compares the labels as text, but gives an enum. */
  override extremeOrder(extreme: Sql): Sql {
    return sql`concat(${extreme})`;
  }

  /** The engine would take a number for the label in that place. */
  override toCell(field: Field, value: string): Cell {
    if (this.labels.includes(asInCatalogue(value))) return value;
    throw fieldError(field, '{field} must be one of: {choices}.', { choices: this.labels.join(', ') });
  }
}

/** A SET sorts by its bits. */
export class MysqlSet extends MysqlNumbered {
  constructor(members: readonly string[]) {
    super('other', members);
  }

  protected numberOf(text: string): bigint {
    const chosen = text.split(',');
    return this.labels.reduce(
      (sum, member, at) => (chosen.includes(member) ? sum | (1n << BigInt(at)) : sum),
      0n,
    );
  }

  override toCell(field: Field, value: string): Cell {
    const members = asInCatalogue(value).split(',');
    if (value === '' || members.every((member) => this.labels.includes(member))) return value;
    throw fieldError(field, '{field} must be a list, with commas, of: {choices}.', {
      choices: this.labels.join(', '),
    });
  }
}
