// Elements draw only the rows in sight, so for paper they have to be told to show more, and the `print` button reads them first.
import type { DataRecord } from '../../binding/data-record.js';
import type { Lookup } from '../../binding/lookups/lookup.js';
import type { ViewBinding } from '../../binding/view-binding.js';
import { countText } from '../values/count-text.js';
import { say } from './say.js';

/** The most records of one source that are read for printing. */
const MAX_RECORDS = 10_000;

export interface Printable {
  readonly source: { readonly binding: ViewBinding | undefined };
  /** Reads all that it would print. */
  prepare(): Promise<void>;
  /** Called when the page is about to be laid out for paper, and again when that is over. It cannot wait for anything. */
  setPrinting(printing: boolean): void;
}

const printables = new Set<Printable>();
let media: MediaQueryList | undefined;

function setPrinting(printing: boolean): void {
  for (const each of printables) each.setPrinting(printing);
}

export function addPrintable(printable: Printable): void {
  printables.add(printable);
  if (media) return;
  addEventListener('beforeprint', () => setPrinting(true));
  addEventListener('afterprint', () => setPrinting(false));
  // Developer tools show a page as it would print, and fire neither event.
  (media = matchMedia('print')).addEventListener('change', ({ matches }) => setPrinting(matches));
}

export function removePrintable(printable: Printable): void {
  printables.delete(printable);
}

/** Prints the page, with all records in the tables and lists of a source, its masters and their details. */
export async function printFamily({ family }: ViewBinding): Promise<true> {
  const own = [...printables].filter(({ source }) => source.binding?.family === family);
  await Promise.all(own.map((each) => each.source.binding!.ready().then(() => each.prepare())));
  print();
  return true;
}

/** A source's records as they were read for printing. They hold until the source changes. */
export class PrintedRecords {
  #read: { readonly records: readonly DataRecord[]; readonly state: readonly unknown[] } | undefined;

  async read(
    binding: ViewBinding,
    whole: readonly string[],
    lookups: readonly Lookup[],
    readRecords = (limit: number) => binding.rows.readAll(limit, whole),
  ): Promise<void> {
    const state = stateOf(binding);
    const records = await readRecords(MAX_RECORDS);
    await Promise.all(lookups.map((lookup) => lookup.learn(records, binding.read)));
    this.#read = { records, state };
  }

  of(binding: ViewBinding): readonly DataRecord[] | undefined {
    return stateOf(binding).every((part, i) => part === this.#read?.state[i])
      ? this.#read!.records
      : undefined;
  }

  forget(): void {
    this.#read = undefined;
  }
}

const stateOf = ({ rows, writes, refreshes, editing }: ViewBinding): unknown[] => [
  rows.identity,
  writes,
  refreshes,
  editing,
];

/** Says which rows a paper has, unless that is all of them. `first` counts from 0. */
export function partialNote(
  host: Element,
  first: number,
  length: number,
  count: number | undefined,
): string | undefined {
  if (length === count || (count === undefined && !length)) return undefined;
  const args = {
    first: countText(host, Math.min(first + 1, first + length)),
    last: countText(host, first + length),
  };
  return count === undefined
    ? say(host, 'Only rows {first} to {last} are shown.', args)
    : say(host, 'Only rows {first} to {last} of {count} are shown.', {
        ...args,
        count: countText(host, count),
      });
}

/** How many records there are, given those that were read for printing. */
export const printedCount = (
  { length }: readonly DataRecord[],
  rowCount: number | undefined,
): number | undefined => (length < MAX_RECORDS ? length : rowCount);
