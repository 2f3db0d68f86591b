import type { LookupChoice } from '../../../../binding/lookups/lookup.js';
import { codeOf } from '../../../../binding/values/plain-text.js';
import { fieldError } from '../../../../protocol/data-error.js';
import { sameValue, type Value } from '../../../../protocol/value.js';
import type { PasteTarget } from './paste-target.js';
import type { BlockCell } from './pasted-block.js';

/** Finds the records that pasted labels stand for, among those that each row's lookup offers. */
export class PastedLookups {
  readonly #target: PasteTarget;
  /** For each row, the values that the paste changes so far. */
  readonly #plan: readonly Map<string, Value>[];
  /** By column and row. */
  readonly #matches = new Map<number, (readonly LookupChoice[] | undefined)[]>();

  constructor(target: PasteTarget, plan: readonly Map<string, Value>[]) {
    this.#target = target;
    this.#plan = plan;
  }

  /** Asks about a column's labels: once for all rows that its `lookup-link` treats alike. */
  async resolve(
    x: number,
    cells: readonly (BlockCell | undefined)[],
    signal: AbortSignal | undefined,
  ): Promise<void> {
    const { offered } = this.#target.columns[x]!.description ?? {};
    if (!offered?.lookup.spec) return;
    const groups = new Map<string, number[]>();
    cells.forEach((cell, y) => {
      const isKnown =
        cell?.value !== undefined &&
        (!offered.hasRules || sameValue(cell.value, this.#target.values[y]?.[x]));
      if (!cell?.text.trim() || isKnown) return;
      const id = JSON.stringify(offered.link.map(({ own }) => codeOf(this.#valueIn(y, own) ?? null)));
      if (!groups.has(id)) groups.set(id, []);
      groups.get(id)!.push(y);
    });
    const matches: (readonly LookupChoice[] | undefined)[] = [];
    this.#matches.set(x, matches);
    for (const rows of groups.values()) {
      const found = await offered.resolve(
        rows.map((y) => cells[y]!.text),
        (name) => this.#valueIn(rows[0]!, name),
        signal,
      );
      for (const y of rows) {
        const { text, value } = cells[y]!;
        const all = found.get(text)!;
        // A copy from this page knows which of several records with one label it means.
        const meant = value === undefined ? all : all.filter(({ key }) => codeOf(key) === codeOf(value));
        matches[y] = meant.length || all.length < 2 ? meant : all;
      }
    }
  }

  /** Throws unless the cell stands for just one record, which can fill its fields in. */
  keyFor(y: number, x: number, { text, value }: BlockCell): Value {
    const matches = this.#matches.get(x)?.[y];
    if (!matches) return value ?? null;
    const { field, offered } = this.#target.columns[x]!.description!;
    if (!matches[0]) throw fieldError(field, 'The list for {field} has no "{text}".', { text });
    if (matches[1])
      throw fieldError(field, '"{text}" is more than one of the choices for {field}.', { text });
    offered!.filledBy(matches[0]);
    return matches[0].key;
  }

  /** Adds what the choices fill in. A value that is pasted along with them stands. */
  fill(isPasted: (y: number, x: number) => boolean): void {
    const { binding, columns, values } = this.#target;
    for (const [x, matches] of this.#matches) {
      const { offered, field } = columns[x]!.description!;
      matches.forEach((match, y) => {
        const changes = this.#plan[y]!;
        if (!match?.[0] || !changes.has(field.name)) return;
        for (const [name, value] of offered!.filledBy(match[0])) {
          const at = columns.findIndex((column, other) => column.field?.name === name && isPasted(y, other));
          if (changes.has(name) || !binding.field(name)?.writable || (at >= 0 && values[y])) continue;
          changes.set(name, value);
        }
      });
    }
  }

  #valueIn(y: number, name: string): Value | undefined {
    const { records, binding } = this.#target;
    const changes = this.#plan[y]!;
    return changes.has(name)
      ? changes.get(name)
      : records[y]
        ? records[y].value(name)
        : binding.edit.linked(name);
  }
}
