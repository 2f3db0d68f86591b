import type { TemplateResult } from 'lit';
import { loadChunk } from '../../../binding/transport/load-chunk.js';
import type { DataError } from '../../../protocol/data-error.js';
import { adoptStyles } from '../../shared/adopt-styles.js';
import { sayError } from '../../shared/say.js';
import { fitColumn } from '../input/fit-column.js';
import type { InputParts } from '../input/input-parts.js';
import { requestSort } from '../input/sorting.js';
import type { ViewHooks } from '../view/view-hooks.js';
import type { ExtensionClass, ExtensionHooks, LazyExtension, TableApi } from './extension.js';
import { EXTENSIONS } from './registry.js';
import { retryMessage } from './retry-message.js';

type Entry = ExtensionClass | LazyExtension;

/** One table's extensions. Each is created when its condition comes to hold, and disposed of when it no longer does. */
export class ExtensionSet {
  /** In the order of the registry. */
  all: readonly ExtensionHooks[] = [];
  readonly #table: TableApi;
  readonly #input: InputParts & ViewHooks;
  readonly #made = new Map<Entry, ExtensionHooks>();

  constructor(input: InputParts & ViewHooks) {
    const { grid } = (this.#input = input);
    this.#table = {
      host: grid.host,
      source: grid.source,
      columns: grid.columns,
      layout: grid.layout,
      current: grid.current,
      viewport: grid.viewport,
      dom: {
        frame: grid.frame,
        scroller: grid.element,
        body: grid.body.element,
        header: grid.header,
        get stickyRows() {
          return grid.stickyRows;
        },
      },
      menu: input.menu,
      aim: input.aim,
      run: input.run,
      actions: input.actions,
      rows: grid.rows,
      get lines() {
        return grid.lines;
      },
      get nested() {
        return grid.nested;
      },
      get hooks() {
        return grid.hooks;
      },
      canEdit: (column) => grid.canEdit(column),
      get busy() {
        return input.busy;
      },
      get isTyping() {
        return grid.isTyping;
      },
      finishTyping: () => input.editing.finish(),
      takeFocus: () => grid.takeFocus(),
      reveal: (row, index) => grid.revealRecord(row, index),
      renumber: (sameRecord) => grid.renumber(sameRecord),
      updateColumns: () => grid.columns.update(grid.source.cursor),
      sort: (terms) => requestSort(grid.source, terms),
      fitColumn: (index) => fitColumn(grid, index),
      get: (extension) => this.get(extension),
    };
    for (const entry of EXTENSIONS) if (!entry.enabled && !entry.columnOptions) this.#create(entry);
    this.#publish();
  }

  get<Extension extends ExtensionHooks & object>(extension: ExtensionClass<Extension>): Extension {
    return this.#made.get(extension) as Extension;
  }

  update(): void {
    const { host, columns } = this.#table;
    for (const entry of EXTENSIONS) {
      const { enabled, columnOptions } = entry;
      const isSet = columnOptions?.some((name) => columns.all.some(({ settings }) => settings[name]));
      if ((isSet ?? !enabled) || enabled?.(this.#table)) {
        if (!this.#made.has(entry)) this.#create(entry);
        if (typeof entry === 'function' && entry.styles) adoptStyles(host, ...entry.styles);
      } else {
        this.#made.get(entry)?.dispose?.();
        this.#made.delete(entry);
      }
    }
    this.#publish();
  }

  #publish(): void {
    this.all = EXTENSIONS.flatMap((entry) => this.#made.get(entry) ?? []);
    // The input comes last, so that its decorations and its error take precedence over the extensions'.
    this.#input.grid.hooks = [...this.all, this.#input];
  }

  #create(entry: Entry): void {
    const table = this.#table;
    if (typeof entry === 'function') return void this.#made.set(entry, new entry(table));
    const loader: Loader = new Loader(table, entry, (Loaded) => {
      if (this.#made.get(entry) !== loader) return;
      adoptStyles(table.host, ...(Loaded.styles ?? []));
      this.#made.set(entry, new Loaded(table));
    });
    this.#made.set(entry, loader);
  }
}

/** Takes the place of a lazy extension until its code has arrived, and reports if it does not. */
class Loader implements ExtensionHooks {
  readonly #table: TableApi;
  readonly #load: () => void;
  #loading: Promise<void> | undefined;
  #failure: DataError | undefined;

  constructor(table: TableApi, entry: LazyExtension, loaded: (extension: ExtensionClass) => void) {
    this.#table = table;
    this.#load = () => {
      this.#failure = undefined;
      this.#loading = loadChunk(entry.load)
        .then(
          (module) => loaded(module.default),
          (error: DataError) => void (this.#failure = error),
        )
        .finally(() => table.host.requestUpdate());
    };
    this.#load();
  }

  panel(): TemplateResult | undefined {
    return this.#failure && retryMessage(this.#table, sayError(this.#table.host, this.#failure), this.#load);
  }

  settled(): Promise<void> | undefined {
    return this.#loading;
  }
}
