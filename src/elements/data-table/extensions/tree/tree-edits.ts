import { css, html, type TemplateResult } from 'lit';
import { holds, idOf } from '../../../../binding/outline/node-set.js';
import { valuesBeside, valuesUnder } from '../../../../binding/outline/tree-links.js';
import { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import { rowsChanged } from '../../../../binding/ranges/sightings.js';
import type { SourceCommands } from '../../../../binding/view-binding.js';
import { fieldError } from '../../../../protocol/data-error.js';
import type { OutlineNode } from '../../../../protocol/outline.js';
import { phrase } from '../../../../protocol/phrase.js';
import type { Value } from '../../../../protocol/value.js';
import type { Row } from '../../../../protocol/wire.js';
import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import {
  CONTROLS,
  TableExtension,
  type Decoration,
  type ExtensionHooks,
  type Hit,
  type TableApi,
  type TableCommand,
} from '../extension.js';
import { Outline } from '../outline/outline.js';
import type { OutlineLines } from '../outline/outline-lines.js';
import { allows } from '../range-edits/range-action.js';
import { Selection } from '../selection/selection.js';
import { followRowDrag, type DropTarget } from './row-drag.js';

const styles = css`
  .moving,
  .moving [aria-colindex] {
    cursor: grabbing;
  }
  [part~='lifted'] > .cell {
    font-style: italic;
    color: var(--_muted);
  }
  [part~='drop-target'],
  .to-top [part='header-row'] {
    z-index: 4;
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  [part='move-bar'] {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.3em 0.75em;
  }
  [part='move-bar'] button {
    min-height: 24px;
    padding-block: 0;
  }
`;

const PLACED_LATER = {
  template: phrase('The record will take its new place once the changes are committed.'),
};

const LIFTED: Decoration = { parts: 'lifted' };
const DROP_TARGET: Decoration = { parts: 'drop-target' };

/** A record that is to be moved, as the user saw it. */
interface Lifted {
  readonly id: string;
  readonly row: Row;
  readonly name: string;
  readonly identity: object | undefined;
}

/** Adds children to a tree, and moves its records: by dragging, by indenting, or by picking one up and putting it down. */
export class TreeEdits extends TableExtension implements ExtensionHooks {
  static enabled = ({ host }: TableApi): unknown => host.tree;
  static styles = [styles];

  #lifted: Lifted | undefined;
  #isDragging = false;
  /** A finger scrolls, and moves a record from the menu. */
  #touches = false;
  #dropRow: number | undefined;
  #endDrag: (() => void) | undefined;
  /** Set while a child is being begun. */
  #childValues: ReadonlyMap<string, Value> | undefined;

  get #lines(): OutlineLines | undefined {
    const lines = this.table.get(Outline).nested;
    return lines?.map.nodes.isTree ? lines : undefined;
  }

  get #mayMove(): boolean {
    const { host, source } = this.table;
    return allows(this.table, 'update') && !!source.binding!.field(host.tree!)?.writable;
  }

  /** A new record goes beside the current one, unless it was asked for as a child. */
  initialValues(): ReadonlyMap<string, Value> | undefined {
    const { binding } = this.table.source;
    const drawn = DrawnRows.of(binding);
    const sibling = this.#lines && binding!.record;
    return this.#childValues ?? (sibling && drawn ? valuesBeside(drawn, sibling) : undefined);
  }

  update(): void {
    if (this.#lifted?.identity !== this.table.rows.identity) this.#lifted = undefined;
  }

  decorate(row: number, index: number): Decoration | undefined {
    if (index >= 0 || !this.#lifted) return undefined;
    return row === this.#dropRow
      ? DROP_TARGET
      : this.table.rows.idAt(row) === this.#lifted.id
        ? LIFTED
        : undefined;
  }

  panel(): TemplateResult | undefined {
    const { host, run, takeFocus } = this.table;
    if (!this.#lifted || this.#isDragging) return undefined;
    const button = ({ label, action, disabled }: TableCommand): TemplateResult =>
      html`<button type="button" ?disabled=${disabled} @click=${() => (takeFocus(), run(action))}>
        ${label}
      </button>`;
    return html`<div part="move-bar" class="note">
      <bdi>${say(host, 'Choose the new parent of {record}.', { record: this.#lifted.name })}</bdi
      >${this.#putDownCommands(this.#lifted).map(button)}
    </div>`;
  }

  commands(): TableCommand[] {
    const { host, current, source, viewport } = this.table;
    const lines = this.#lines;
    if (this.#lifted) return this.#putDownCommands(this.#lifted);
    if (!lines || !current.onRecord || !source.binding!.record) return [];
    // A record that has just been saved has no node yet, but takes the keys.
    const node = lines.nodeAt(current.line);
    const [inwards, outwards] = viewport.rtl ? ['ArrowLeft', 'ArrowRight'] : ['ArrowRight', 'ArrowLeft'];
    const moves: TableCommand[] = [
      { label: node && say(host, 'Move…'), keys: ['Control+M'], action: () => this.#pickUp() },
      {
        label: node && say(host, 'Indent'),
        keys: [`Alt+Shift+${inwards}`],
        disabled: !lines.outline.isStale && node?.nth === 0,
        action: (commands) => this.#indent(commands),
      },
      {
        label: node && say(host, 'Outdent'),
        keys: [`Alt+Shift+${outwards}`],
        disabled: !lines.outline.isStale && node?.level === 0 && !node.fault,
        action: (commands) => this.#outdent(commands),
      },
    ];
    const add = {
      label: node && say(host, 'Add child'),
      keys: ['Alt+Insert'],
      action: (commands: SourceCommands) => this.#addChild(commands),
    };
    return [...(!host.readOnly && source.cursor!.canInsert ? [add] : []), ...(this.#mayMove ? moves : [])];
  }

  /** A press on a record's first cell selects it as usual, and a drag from there moves it. */
  pointer(event: MouseEvent, { line, row, index, rowId }: Hit): boolean {
    const { table } = this;
    const { type, button, shiftKey, ctrlKey, metaKey } = event;
    if (type === 'pointerdown') this.#touches = (event as PointerEvent).pointerType === 'touch';
    const node = row === undefined || this.#touches ? undefined : this.#lines?.nodeAt(line);
    if (
      type !== 'mousedown' ||
      button ||
      shiftKey ||
      ctrlKey ||
      metaKey ||
      index !== 0 ||
      !node ||
      !this.#mayMove
    )
      return false;
    const lifted = this.#lift(node);
    if (!lifted || table.isTyping || this.#lifted || (event.target as Element).closest(CONTROLS))
      return false;
    event.preventDefault();
    table.takeFocus();
    table.run(
      (commands) => (table.get(Selection).selected.clear(), table.actions.moveTo(commands, row!, 0, rowId)),
    );
    this.#endDrag?.();
    this.#endDrag = followRowDrag(table, event, {
      label: lifted.name,
      over: (target) => this.#showDrop(lifted, target),
      rested: (at) => this.#lines?.outline.setOpen([this.#lines.branchAt(at) ?? []].flat(), true),
      dropped: (target) => {
        const parent = this.#parentAt(lifted, target);
        this.#showDrop(undefined, undefined);
        if (parent ?? target === 'top') table.run((commands) => this.#move(commands, lifted, parent));
        else if (typeof target === 'number' && target !== line) this.#refuseCycle(target);
      },
    });
    return true;
  }

  dispose(): void {
    this.#endDrag?.();
  }

  #lift(node: OutlineNode): Lifted | undefined {
    const { source, rows, columns } = this.table;
    const [row, record] = [DrawnRows.of(source.binding)?.at(node.start), rows.at(node.start)];
    return (
      row && record && { id: idOf(node), row, name: columns.all[0]!.text(record), identity: rows.identity }
    );
  }

  /** The node on a line, if the lifted record can go under it. */
  #parentAt({ id }: Lifted, target: DropTarget | undefined): OutlineNode | undefined {
    const lines = this.#lines;
    const node = target === 'top' ? undefined : lines?.nodeAt(target);
    const own = lines?.map.nodes.withId(id);
    return node && !(own && holds(own, node.start)) ? node : undefined;
  }

  #refuseCycle(line: number): void {
    const { host, source } = this.table;
    const field = this.#lines?.nodeAt(line) && source.binding!.field(host.tree!);
    const template = phrase('{field} cannot be the record itself, or one below it.');
    if (field) source.binding!.report(fieldError(field, template, {}, 'constraint'));
  }

  #showDrop(lifted: Lifted | undefined, target: DropTarget | undefined): void {
    const { host, dom } = this.table;
    [this.#lifted, this.#isDragging] = [lifted, !!lifted];
    this.#dropRow = lifted && this.#parentAt(lifted, target)?.start;
    dom.scroller.classList.toggle('to-top', target === 'top');
    host.requestUpdate();
  }

  /** The current record's node, once the tree has caught up with the last write. A pending new record has none. */
  async #currentNode(): Promise<OutlineNode | undefined> {
    const { actions, current, source } = this.table;
    if (source.binding!.pending?.operation === 'insert') return void source.binding!.note(PLACED_LATER);
    const isKnown = !this.#lines?.outline.isStale && !!this.#lines?.nodeAt(current.line);
    return isKnown || (await actions.caughtUp()) ? this.#lines?.nodeAt(current.line) : undefined;
  }

  async #pickUp(): Promise<boolean> {
    const { host } = this.table;
    const node = await this.#currentNode();
    const lifted = (this.#lifted = node && this.#lift(node));
    if (lifted)
      announce(host, say(host, 'Choose the new parent of {record}.', { record: lifted.name }), {
        topic: this,
      });
    return !!lifted;
  }

  #putDownCommands(lifted: Lifted): TableCommand[] {
    const { host, current } = this.table;
    const parent = current.onRecord ? this.#parentAt(lifted, current.line) : undefined;
    return [
      {
        label: say(host, 'Move here'),
        keys: ['Control+M'],
        disabled: !parent,
        action: (commands) => this.#move(commands, lifted, parent),
      },
      {
        label: say(host, 'Move to the top level'),
        action: (commands) => this.#move(commands, lifted, undefined),
      },
      {
        label: say(host, 'Cancel'),
        keys: current.editing ? [] : ['Escape'],
        action: () => void (this.#lifted = undefined),
      },
    ];
  }

  async #valuesUnder(parent: OutlineNode | undefined): Promise<Map<string, Value>> {
    const drawn = DrawnRows.of(this.table.source.binding);
    if (!drawn) throw rowsChanged();
    return valuesUnder(drawn, parent);
  }

  async #move(
    commands: SourceCommands,
    lifted: Lifted | undefined,
    parent: OutlineNode | undefined,
  ): Promise<boolean> {
    const { host, source, aim } = this.table;
    if (!lifted || aim.refuses()) return false;
    this.#lifted = undefined;
    const changes = async (): Promise<[{ operation: 'update'; row: Row; values: Map<string, Value> }]> => [
      { operation: 'update', row: lifted.row, values: await this.#valuesUnder(parent) },
    ];
    if (!(await commands.applyChanges(changes, { showsFirst: true }))) return false;
    const record = lifted.name;
    if (source.binding!.batched) source.binding!.note(PLACED_LATER);
    else announce(host, say(host, '{record} is moved.', { record }), { topic: this });
    return true;
  }

  /** Moves a record under the sibling above it, which is the node on the line above, or one of its ancestors. */
  async #indent(commands: SourceCommands): Promise<boolean> {
    const { source, current } = this.table;
    const node = await this.#currentNode();
    if (!node?.nth) return !!node;
    const [lines, lifted, above] = [this.#lines!, this.#lift(node), current.line! - 1];
    if (!lines.nodeAt(above)) await source.binding!.attempt(() => lines.need(above).then(() => true));
    const { nodes } = lines.map;
    const own = nodes.withId(idOf(node));
    const elder = own && nodes.childOf(own.parent, own.nth - 1);
    return !!elder && this.#move(commands, lifted, elder);
  }

  async #outdent(commands: SourceCommands): Promise<boolean> {
    const node = await this.#currentNode();
    if (!node || !(node.level || node.fault)) return !!node;
    return this.#move(commands, this.#lift(node), this.#lines!.map.nodes.ancestorsOf(node)[1]);
  }

  async #addChild(commands: SourceCommands): Promise<boolean> {
    const { source, actions, aim } = this.table;
    const parent = !aim.refuses() && (await commands.leave()) && (await this.#currentNode());
    if (!parent) return false;
    const read = async (): Promise<boolean> => !!(this.#childValues = await this.#valuesUnder(parent));
    try {
      return (await source.binding!.attempt(read)) && (await actions.insert(commands));
    } finally {
      this.#childValues = undefined;
    }
  }
}
