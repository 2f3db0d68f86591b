import type { DataError } from '../../protocol/data-error.js';
import type { Filter } from '../../protocol/filter.js';
import type { Value } from '../../protocol/value.js';
import { deepEqual, isData } from '../../protocol/deep-equal.js';
import { toSwitch } from '../values/to-switch.js';
import type { Fetch, RequestHeaders } from '../transport/transport.js';

/** The values of a query's `?`, or of its `:names`. */
export type Params = readonly (Value | Date)[] | Readonly<Record<string, Value | Date>>;

/** The settings that a `DataCursor` and a `<data-source>` have in common. */
export interface SourceSettings {
  /** The endpoint's URL. By default the master's, else `/api`. */
  endpoint: string | undefined;
  /** The name of a source that the server declared. Without one the source stays closed. */
  from: string | undefined;
  /** Text like that of a WHERE clause. */
  filter: string | undefined;
  /** A filter tree, for values that come from users. It holds together with `filter`. */
  where: Filter | undefined;
  /** Such as `Name, UnitPrice DESC`. */
  sort: string | undefined;
  /** Related fields to have in the records, such as `customer_id.city, customer_id.phone`. Elements ask for their own. */
  related: string | undefined;
  /** Whether searches take a Latin letter with any accent or none, so that `creme` finds `Crème`. */
  ignoreAccents: boolean;
  /** The values of a query's parameters, or their JSON text. */
  params: Params | string | undefined;
  /** `detailField=masterField, …`. By default, the one foreign key between this source and its master. */
  link: string | undefined;
  /** More such pairs, which are only copied into a new record. */
  init: string | undefined;
  /** Headers for every request, or a function that gives them. */
  headers: RequestHeaders;
  /** A replacement for the page's `fetch`. */
  fetch: Fetch | undefined;
  /** Whether edits are refused. */
  readOnly: boolean;
  /** Whether leaving a changed record saves it, as by default, or discards the change. */
  autoEdit: boolean;
  /** Whether to ask before a new record is saved. */
  confirmInsert: boolean;
  /** Whether to ask before a changed record is saved. */
  confirmUpdate: boolean;
  /** Whether to ask before a record is deleted. */
  confirmDelete: boolean;
  /** Whether to ask before a change is discarded. */
  confirmCancels: boolean;
  /** Stands for `confirmInsert`, `confirmUpdate` and `confirmDelete`. */
  confirmEdits: boolean;
  /** Whether `boundary-change` fires, as by default. */
  boundaryChecking: boolean;
  /** Whether the rows are counted, as by default. */
  count: boolean;
  /** Whether saved changes, with those of the details, stay pending until `commit()`. */
  batch: boolean;
  /** Whether other people's changes appear by themselves, here and in the details. */
  live: boolean;
}

/** What a source is set to. */
export interface Settings extends SourceSettings {
  /** A cursor. An element passes `'pending'` while its master has yet to appear, or the reason why it has none. */
  master: EventTarget | DataError | 'pending' | undefined;
}

export type SettingName = keyof Settings;

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  endpoint: undefined,
  from: undefined,
  filter: undefined,
  where: undefined,
  sort: undefined,
  related: undefined,
  ignoreAccents: false,
  params: undefined,
  master: undefined,
  link: undefined,
  init: undefined,
  headers: undefined,
  fetch: undefined,
  readOnly: false,
  autoEdit: true,
  confirmInsert: false,
  confirmUpdate: false,
  confirmDelete: false,
  confirmCancels: false,
  confirmEdits: false,
  boundaryChecking: true,
  count: true,
  batch: false,
  live: false,
};

export const SETTING_NAMES = Object.keys(DEFAULT_SETTINGS) as SettingName[];

/** The settings that say which rows to show, and so take effect only once any edit is finished. */
const QUEUED: readonly SettingName[] = [
  'endpoint',
  'from',
  'filter',
  'where',
  'sort',
  'related',
  'ignoreAccents',
  'params',
  'master',
  'link',
];

function parseParams(text: string): unknown {
  // A number with more digits than a float holds is passed on as its text.
  const exact = text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.]{15,}(?:e[+-]?\d+)?/gi, (token) =>
    token.startsWith('"') ? token : `"${token}"`,
  );
  try {
    const parsed: unknown = JSON.parse(exact);
    return typeof parsed === 'object' ? (parsed ?? undefined) : text;
  } catch {
    return text;
  }
}

function normalize(name: SettingName, input: unknown): unknown {
  const fallback = DEFAULT_SETTINGS[name];
  if (typeof fallback === 'boolean') return toSwitch(input, fallback);
  if (input === null || input === '') return undefined;
  if (name === 'params' && typeof input === 'string') return parseParams(input);
  return input instanceof URL ? input.href : input;
}

/** A copy that later changes to the original do not reach. Unlike `structuredClone`, it takes a framework's proxies. */
function copy(value: unknown): unknown {
  if (!isData(value)) return value;
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (Array.isArray(value)) return value.map(copy);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copy(member)]));
}

/** A source's settings as they were assigned. Those that are in force are in its state. */
export class AssignedSettings {
  readonly values: Settings = { ...DEFAULT_SETTINGS };
  readonly #copies: Settings = { ...DEFAULT_SETTINGS };
  #waiting: Partial<Settings> | undefined;

  /** Gives the change if it takes effect at once, `queued` if it waits for `take`, and nothing for an equal value. */
  assign(name: SettingName, input: unknown): Partial<Settings> | 'queued' | undefined {
    const value = normalize(name, input);
    if (deepEqual(value, this.#copies[name])) return undefined;
    const change = { [name]: copy(value) };
    Object.assign(this.values, { [name]: value });
    Object.assign(this.#copies, change);
    if (!QUEUED.includes(name)) return change;
    this.#waiting = { ...this.#waiting, ...change };
    return 'queued';
  }

  /** The queued settings that were assigned since the last call; with `only`, just that one. */
  take(only?: SettingName): Partial<Settings> | undefined {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    if (!only || !waiting) return waiting;
    const { [only]: taken, ...others } = waiting;
    if (Object.keys(others).length) this.#waiting = others;
    return only in waiting ? { [only]: taken } : undefined;
  }

  /** Puts back the refused settings that have not been assigned again, and names them. */
  revert(refused: Partial<Settings>, inForce: Readonly<Settings>): SettingName[] {
    const names = QUEUED.filter((name) => name in refused && refused[name] === this.#copies[name]);
    for (const name of names) {
      Object.assign(this.values, { [name]: copy(inForce[name]) });
      Object.assign(this.#copies, { [name]: inForce[name] });
    }
    return names;
  }
}
