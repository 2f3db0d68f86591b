import { TableExtension, type Decoration, type ExtensionHooks, type TableApi } from '../extension.js';

/** The room that pinned columns leave for the others. */
const MIN_SCROLLED = 80;

const PINNED: Decoration = { parts: 'pinned' };

/** Keeps the pinned columns at the start, in every row, while the others scroll under them. */
export class Pinning extends TableExtension implements ExtensionHooks {
  static columnOptions = ['pinned'] as const;
  readonly #sheet = new CSSStyleSheet();
  #rules = '';

  constructor(table: TableApi) {
    super(table);
    table.host.shadowRoot!.adoptedStyleSheets.push(this.#sheet);
  }

  decorate(_row: number, index: number): Decoration | undefined {
    return this.table.columns.all[index]?.pinned ? PINNED : undefined;
  }

  laidOut(): void {
    const { columns, layout, viewport, dom } = this.table;
    const { edges } = layout;
    // On a narrow screen, those that would leave no room scroll with the others.
    const staying = columns.all.filter(
      ({ pinned }, i) => pinned && edges[i + 1]! <= viewport.width - MIN_SCROLLED,
    );
    // The row header's width in pixels. `--_lead` is in `ch`, which would be wider in a bold header.
    const lead = parseFloat(getComputedStyle(dom.header.corner).width) || 0;
    layout.pinnedWidth = edges[staying.length]!;
    dom.scroller.classList.toggle('pinning', staying.length > 0);
    this.#setRules(staying.map((_, i) => rulesOf(i, lead + edges[i]!, i === staying.length - 1)).join(''));
  }

  dispose(): void {
    const root = this.table.host.shadowRoot!;
    root.adoptedStyleSheets = root.adoptedStyleSheets.filter((sheet) => sheet !== this.#sheet);
    this.table.layout.pinnedWidth = 0;
    this.table.dom.scroller.classList.remove('pinning');
  }

  #setRules(rules: string): void {
    if (rules !== this.#rules) this.#sheet.replaceSync((this.#rules = rules));
  }
}

function rulesOf(index: number, start: number, isLast: boolean): string {
  const cells = `[aria-colindex="${index + 2}"]`;
  // `:where` lets any other background win, such as that of a changed cell.
  return `
    :where(${cells}) { background: var(--_fill, var(--_background)) }
    [role=row] > ${cells} {
      position: sticky;
      z-index: 2;
      inset-inline-start: ${start}px;
      ${isLast ? 'border-inline-end-color: var(--_muted)' : ''}
    }`;
}
