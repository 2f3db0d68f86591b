import { css, type PropertyDeclarations } from '@lit/reactive-element';
import { errorMessage } from '../shared/error-message.js';
import type { SourceReference } from '../shared/find-source.js';
import { OnDemand } from '../shared/on-demand.js';
import { define, optionalProperty, RowbindElement } from '../shared/rowbind-element.js';
import { SourceController } from '../shared/source-controller.js';
import { theme } from '../shared/theme.js';
import type { NavigatorView } from './navigator-view.js';

const DEFAULT_BUTTONS = 'first prev position next last insert edit delete save cancel refresh';

/** It loads while the source's first rows are on their way, and before those no button has anything to do. */
const viewChunk = new OnDemand(() => import('./navigator-view.js'));

/** The room that the toolbar will take, so that nothing moves when it comes. */
const room = css`
  :host {
    --_side: max(24px, 1.2em + 0.7em * var(--_space));
    display: block;
    min-height: calc(var(--_side) + 6px);
  }
`;

/**
 * A toolbar that moves through a source's records, and begins and ends their edits.
 *
 * @csspart toolbar - The row of buttons.
 * @csspart group - Buttons that stand together.
 * @csspart button - Each button. It also has its own name as a part, such as `save`.
 * @csspart position - The current record's number.
 * @csspart count - The number of pending changes, on the `commit` button.
 * @csspart find - The search box.
 * @csspart find-status - The note that a search found nothing.
 * @csspart message - The error message.
 */
export class DataNavigator extends RowbindElement {
  static override styles = [theme, room];

  static override properties: PropertyDeclarations = {
    source: optionalProperty('source'),
    buttons: optionalProperty('buttons', DEFAULT_BUTTONS),
  };

  /** The id of a `<data-source>`, or the element. By default, the nearest one around this element. */
  declare source: SourceReference | undefined;
  /**
   * The names of the buttons to show, in order, with spaces between them: those of the default, and `find`,
   * `commit`, `rollback`, `undo`, `redo` and `export`.
   */
  declare buttons: string;

  readonly #link = new SourceController(this, { fitness: () => 1 });
  #view: NavigatorView | undefined;

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await (this.#view?.caughtUp() ?? viewChunk.loading);
    return this.isUpdatePending ? this.updateComplete : true;
  }

  protected override willUpdate(): void {
    const { module, failure } = viewChunk.need(this);
    this.#view ??= module && new module.NavigatorView(this, this.#link);
    this.#view?.update(this.buttons);
    if (failure) this.renderRoot.replaceChildren(errorMessage(this, failure)!);
  }
}

define('data-navigator', DataNavigator);

declare global {
  interface HTMLElementTagNameMap {
    'data-navigator': DataNavigator;
  }
}
