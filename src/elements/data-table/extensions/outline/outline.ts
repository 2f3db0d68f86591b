import { idOf } from '../../../../binding/outline/node-set.js';
import type { SourceCommands } from '../../../../binding/view-binding.js';
import type { OutlineNode } from '../../../../protocol/outline.js';
import { say } from '../../../shared/say.js';
import { setAttribute } from '../../../shared/set-attribute.js';
import { ColumnFit } from '../../view/column-fit.js';
import {
  TableExtension,
  type Action,
  type ExtensionHooks,
  type Hit,
  type TableApi,
  type TableCommand,
} from '../extension.js';
import { Arranging } from './arranging.js';
import { MAX_INDENT, OutlineLines } from './outline-lines.js';
import { outlineStyles } from './styles.js';

/** The room for a group's label, and for each level of indentation, in em. */
const [LABEL_ROOM, STEP, SIGN] = [14, 1.15, 1.5];

/** Draws the source's groups or tree, and opens and closes their nodes. The keys are those of an ARIA `treegrid`. */
export class Outline extends TableExtension implements ExtensionHooks {
  static styles = [outlineStyles];

  #lines: OutlineLines | undefined;
  /** What `#lines` were made from. */
  #basis: readonly unknown[] = [];
  #moves: number | undefined;
  #scrolled = 0;
  /** The levels that the first column has been widened for. */
  readonly #roomFor = new WeakMap<object, number>();

  constructor(table: TableApi) {
    super(table);
    table.dom.scroller.addEventListener('pointerover', (event) => this.#explain(event));
  }

  get nested(): OutlineLines | undefined {
    const { source, columns } = this.table;
    const outline = this.table.get(Arranging).isFlat ? undefined : source.binding?.rows.outline;
    if (!outline?.map) {
      this.#basis = [];
      return (this.#lines = undefined);
    }
    // The least and the greatest value of a lookup's column show labels, which come later.
    const labels = columns.all.reduce(
      (sum, { description, settings }) => sum + ((settings.summary && description?.lookup?.version) || 0),
      0,
    );
    const basis = [outline, columns.all, labels];
    if (basis.some((part, i) => part !== this.#basis[i])) this.#lines = new OutlineLines(this.table, outline);
    this.#basis = basis;
    return this.#lines;
  }

  update(): void {
    const moves = this.nested?.outline.moves;
    if (moves !== this.#moves) this.table.current.heading = undefined;
    this.#moves = moves;
  }

  laidOut(): void {
    const { source, viewport, columns } = this.table;
    const lines = this.nested;
    const top = lines?.outline.takeTop(source);
    if (top !== undefined) viewport.scrollToRow(top);
    if (lines && columns.all.length) this.#makeRoom(lines);
  }

  drawn(): void {
    const { viewport, layout, dom } = this.table;
    const scrolled = this.#lines?.map.nodes.levels.length && !layout.pinnedWidth ? viewport.left : 0;
    if (scrolled !== this.#scrolled)
      dom.body.style.setProperty('--_scrolled', `${(this.#scrolled = scrolled)}px`);
  }

  commands(): TableCommand[] {
    const { host, current } = this.table;
    if (!this.nested || (current.stickyRow && !current.inHeader)) return [];
    return [
      { label: say(host, 'Expand all'), action: (commands) => this.setAllOpen(commands, true) },
      { label: say(host, 'Collapse all'), action: (commands) => this.setAllOpen(commands, false) },
    ];
  }

  key({ key, altKey, ctrlKey, metaKey, shiftKey }: KeyboardEvent): Action | undefined {
    const { current, viewport, actions } = this.table;
    const lines = this.nested;
    const { line, index, onHeading } = current;
    if (!lines || current.stickyRow || line === undefined || altKey || ctrlKey || metaKey) return undefined;
    const branch = lines.branchAt(line);
    const isOpen = !!branch && lines.map.isOpen(branch);
    const set =
      (open: boolean): Action =>
      (commands) =>
        !branch || this.#setOpen(commands, branch, open);
    if (onHeading && key === '*') return (commands) => this.setAllOpen(commands, true);
    if (onHeading && /^(Enter| |\+|-)$/.test(key)) return set(key === '+' || (key !== '-' && !isOpen));
    if (index > 0 || shiftKey) return undefined;
    const [inwards, outwards] = viewport.rtl ? ['ArrowLeft', 'ArrowRight'] : ['ArrowRight', 'ArrowLeft'];
    if (key === inwards) return branch && !isOpen ? set(true) : undefined;
    if (key !== outwards) return undefined;
    if (isOpen) return set(false);
    const node = lines.nodeAt(line);
    const parent = node && (branch || lines.map.nodes.isTree ? lines.map.nodes.parentOf(node) : node);
    return parent && ((commands) => actions.moveToLine(commands, lines.map.lineOf(parent)!));
  }

  pointer(event: MouseEvent, { line, row, index }: Hit): boolean {
    const lines = this.nested;
    const branch = lines?.branchAt(line);
    const { type, button, target } = event;
    if (!branch || button || (target as Element).closest('.editor')) return false;
    if (row === undefined ? index > 0 : index !== 0 || !this.#isOnSign(event)) return false;
    // A screen reader clicks without pressing.
    const isPress = type === 'mousedown' || (type === 'click' && !event.detail);
    if (type === 'mousedown') event.preventDefault();
    if (isPress) {
      this.table.takeFocus();
      this.table.run(async (commands) => {
        const open = !this.nested?.map.isOpen(this.#latest(branch));
        if (row === undefined && !(await this.table.actions.moveToHeading(commands, idOf(branch), 0)))
          return false;
        return this.#setOpen(commands, branch, open);
      });
    }
    return isPress || type === 'dblclick';
  }

  /** Opens or closes all nodes. Closing first leaves the current record, if that is to be hidden. */
  async setAllOpen(commands: SourceCommands, open: boolean): Promise<boolean> {
    const lines = this.nested;
    if (!lines) return false;
    const { nodes } = lines.map;
    const own = nodes.ofRecord(this.table.rows.currentRow ?? -1);
    if (!open && own && !(await this.#leave(commands, nodes.ancestorsOf(own).at(-1) ?? own))) return false;
    this.nested?.outline.setAllOpen(open);
    return true;
  }

  /** A node as it is now. A write may have given it other numbers. */
  #latest(node: OutlineNode): OutlineNode {
    return this.nested?.map.nodes.withId(idOf(node)) ?? node;
  }

  async #setOpen(commands: SourceCommands, node: OutlineNode, open: boolean): Promise<boolean> {
    if (!open && !(await this.#leave(commands, this.#latest(node)))) return false;
    this.nested?.outline.setOpen([this.#latest(node)], open);
    return true;
  }

  /** Gets off the current record if it lies in a node that is about to close. */
  async #leave(commands: SourceCommands, node: OutlineNode): Promise<boolean> {
    const { source, finishTyping } = this.table;
    const lines = this.nested;
    if (!lines?.holdsCurrent(node)) return true;
    if (!(await finishTyping())) return false;
    return lines.map.nodes.isTree
      ? commands.select(node.start)
      : !source.binding!.editing || commands.leave();
  }

  #isOnSign({ target, clientX }: MouseEvent): boolean {
    const cell = (target as Element).closest<HTMLElement>('[aria-colindex]')!;
    const { left, right, width } = cell.getBoundingClientRect();
    const across = ((this.table.viewport.rtl ? right - clientX : clientX - left) * cell.offsetWidth) / width;
    return across < parseFloat(getComputedStyle(cell).paddingInlineStart);
  }

  /** Says in a tooltip what a mark means, or all of a label that is cut off. */
  #explain({ target }: Event): void {
    const cell = target as HTMLElement;
    if (!cell.matches('.cell')) return;
    const isCut = cell.part.contains('group-label') && cell.scrollWidth > cell.clientWidth;
    setAttribute(
      cell,
      'title',
      cell.part.contains('branch') && (cell.ariaDescription ?? (isCut && cell.textContent)),
    );
  }

  /** Widens the first column for a tree's indentation, or until a group's label has room before the first figure. */
  #makeRoom({ map: { nodes }, headings }: OutlineLines): void {
    const { host, columns, layout, dom } = this.table;
    const first = columns.all[0]!;
    const isBeyond = (column: typeof first, at: number): boolean =>
      at > 0 && (headings.figureOf(column) >= 0 || column.pinned !== first.pinned);
    const end = columns.all.findIndex(isBeyond);
    const [width, room] = [layout.widthAt(0), layout.edges.at(end)!];
    dom.scroller.style.setProperty('--_label-width', `${room}px`);
    dom.scroller.style.setProperty('--_label-overlap', `${width - room}px`);

    const levels = Math.min(MAX_INDENT, nodes.all.reduce((most, { level }) => Math.max(most, level), 0) + 1);
    const had = this.#roomFor.get(first.id);
    if (had !== undefined && had >= levels) return;
    this.#roomFor.set(first.id, levels);
    const { em } = new ColumnFit(dom.scroller);
    const lack = nodes.isTree
      ? ((levels - (had ?? 0)) * STEP + (had ? 0 : SIGN)) * em
      : (LABEL_ROOM + levels * STEP) * em - room;
    if (lack <= 0) return;
    layout.minWidths.set(first.id, Math.ceil(width + lack));
    host.requestUpdate();
  }
}
