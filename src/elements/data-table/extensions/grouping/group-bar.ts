import { css, html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { levelName } from '../../../../protocol/grouping.js';
import { icon } from '../../../shared/icon.js';
import { say } from '../../../shared/say.js';
import type { TableApi } from '../extension.js';
import { captionOf } from '../outline/headings.js';
import { levelItems, type Groups } from './group-menus.js';

const GROUPS = icon('M2 3.5h12M5.5 8H14M5.5 12.5H14M2.5 6v6.5');
const CROSS = icon('m4.5 4.5 7 7m0-7-7 7');

export const groupBarStyles = css`
  [part='group-bar'] {
    order: -1;
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.3em 0.5em;
    min-height: calc(var(--_row) + 0.3em);
    padding: 0.2em 0.75em;
    font-size: 0.9em;
    color: var(--_muted);
    background: var(--_surface);
    border-bottom: 1px solid var(--_border);
    user-select: none;
  }
  [part='group-bar'] svg {
    flex: none;
    width: 1em;
    height: 1em;
  }
  .dragging > [part='group-bar'] {
    outline: 1px dashed var(--_accent);
    outline-offset: -3px;
  }
  .dropping > [part='group-bar'] {
    background: var(--_tint);
    outline-style: solid;
  }
  [part='group-chip'] {
    display: flex;
    max-width: 100%;
    background: var(--_tint);
    border: 1px solid color-mix(in srgb, var(--_accent) 40%, var(--_background));
    border-radius: 1em;
  }
  [part='group-chip'] > button {
    min-width: 24px;
    min-height: 24px;
    padding: 0;
    background: none;
    border: 0;
    border-radius: inherit;
  }
  [part='group-chip'] > button:hover {
    background: var(--_hover);
  }
  [part='group-chip'] > :first-child {
    padding-inline: 0.7em 0.3em;
    overflow: hidden;
    white-space: nowrap;
    text-overflow: ellipsis;
  }
  [part='group-chip'] > :last-child {
    display: grid;
    flex: none;
    place-content: center;
  }
`;

/** Lists the levels of the grouping, each with its menu and a button that removes it. Headers can be dropped on it. */
export function groupBar(table: TableApi, groups: Groups): TemplateResult {
  const { host, menu, run } = table;
  const chip = (level: Groups['levels'][number], at: number): TemplateResult => {
    const caption = captionOf(table, level);
    const open = ({ currentTarget }: Event): void =>
      void menu.show(caption, () => levelItems(table, groups, at), currentTarget as Element);
    const remove = (): void => {
      table.takeFocus();
      run(() => groups.set(groups.levels.filter((each) => levelName(each) !== levelName(level))));
    };
    // prettier-ignore
    return html`<span part="group-chip"><button type="button" aria-haspopup="menu" @click=${open}>${caption}</button><button
      type="button" aria-label=${say(host, 'Stop grouping by {field}', { field: caption })} @click=${remove}>${CROSS}</button></span>`;
  };
  return html`
    <div part="group-bar" role="group" aria-label=${say(host, 'Grouped by')}>
      ${GROUPS}${groups.levels.length ? repeat(groups.levels, levelName, chip) : say(host, 'Drag a column here to group by it')}
    </div>
  `;
}
