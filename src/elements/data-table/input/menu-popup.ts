import { css, html, nothing, render, type TemplateResult } from 'lit';
import { adoptStyles } from '../../shared/adopt-styles.js';
import { placePopup } from '../../shared/place-popup.js';
import type { Grid } from '../view/grid.js';
import { partElement } from '../view/parts.js';
import type { Run } from './action.js';
import type { TableCommand } from './input-hooks.js';

/** A point in the window, or an element to hang from. */
export type MenuAnchor = { readonly x: number; readonly y: number } | Element;

interface MenuOptions {
  readonly label: string;
  readonly at: MenuAnchor;
  /** Runs an item that keeps the menu open. */
  readonly run: Run;
  items(): readonly TableCommand[];
  /** Called once, with the item that was chosen, if any. */
  closed(chosen?: TableCommand): void;
}

const styles = css`
  [part='menu'] {
    inset: auto;
    margin: 0;
    padding: 0.25em;
    min-width: 11em;
    max-width: min(24em, 100vw);
    overscroll-behavior: contain;
    user-select: none;
  }
  [part='menu-item'] {
    position: relative;
    padding: 0.35em 0.7em;
    overflow: clip;
    border-radius: calc(var(--_radius) - 2px);
    white-space: nowrap;
    text-overflow: ellipsis;
    cursor: pointer;
  }
  [part='menu-item']:focus {
    background: var(--_tint);
  }
  [part='menu-item'][aria-disabled] {
    color: var(--_muted);
    cursor: default;
  }
  [part='menu']:has([aria-checked]) > [part='menu-item'] {
    padding-inline-start: 1.9em;
  }
  [part='menu-item'][aria-haspopup] {
    padding-inline-end: 1.9em;
  }
  [part='menu-item'][aria-checked='true']::before,
  [part='menu-item'][aria-haspopup]::after {
    content: '';
    position: absolute;
    top: calc(50% - 0.45em);
    inset-inline-start: 0.75em;
    width: 0.4em;
    height: 0.7em;
    border: solid;
    border-width: 0 2px 2px 0;
    rotate: 45deg;
  }
  [part='menu-item'][aria-haspopup]::after {
    top: calc(50% - 0.2em);
    inset-inline: auto 0.8em;
    height: 0.4em;
    rotate: -45deg;
  }
  [part='menu-item'][aria-haspopup]:dir(rtl)::after {
    rotate: 135deg;
  }
  [part='menu'] > [role='separator'] {
    margin: 0.25em 0;
    border-top: 1px solid var(--_border);
  }
  @media (pointer: coarse) {
    [part='menu-item'] {
      padding-block: 0.7em;
    }
  }
  @media (forced-colors: active) {
    [part='menu-item'][aria-disabled] {
      color: GrayText;
    }
  }
`;

/** The key that the menu names for a command. */
export const keyOf = ({ keys, keyHint }: TableCommand): string | undefined => keys?.[0] ?? keyHint;

function menuItem(item: TableCommand, index: number): TemplateResult {
  const { label, checked, disabled, hasSubmenu, separated } = item;
  return html`
    ${index && separated ? html`<div role="separator"></div>` : nothing}
    <div
      part="menu-item"
      role=${checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
      tabindex="-1"
      aria-keyshortcuts=${keyOf(item) ?? nothing}
      aria-checked=${checked ?? nothing}
      aria-disabled=${disabled || nothing}
      aria-haspopup=${hasSubmenu ? 'menu' : nothing}
      .textContent=${label}
    ></div>
  `;
}

/** Shows a menu that follows the ARIA menu pattern. */
export function showMenu(grid: Grid, options: MenuOptions): void {
  adoptStyles(grid.host, styles);
  const menu = partElement('menu', 'menu');
  // An automatic popover would close on the release of the very button that opened it.
  menu.popover = 'manual';
  menu.ariaLabel = options.label;
  menu.tabIndex = -1;
  const listening = new AbortController();
  const { signal } = listening;
  const { rtl } = grid.viewport;
  let items: readonly TableCommand[] = [];
  let elements: HTMLElement[] = [];

  function draw(): void {
    items = options.items();
    render(items.map(menuItem), menu);
    elements = [...menu.querySelectorAll<HTMLElement>('[part=menu-item]')];
  }

  function close(chosen?: TableCommand, refocus = true): void {
    listening.abort();
    if (refocus) grid.takeFocus();
    menu.remove();
    options.closed(chosen);
  }

  function choose(index: number): void {
    const item = items[index];
    if (!item || item.disabled) return;
    if (!item.keepsOpen) return close(item);
    options.run(async (commands) => {
      await item.action(commands);
      grid.host.redraw();
      if (!signal.aborted) draw();
    });
  }

  const indexOf = ({ target }: Event): number => elements.indexOf(target as HTMLElement);
  menu.addEventListener('pointermove', (event) => elements[indexOf(event)]?.focus({ preventScroll: true }));
  menu.addEventListener('click', (event) => {
    // A tap brings no `pointermove` before it.
    elements[indexOf(event)]?.focus({ preventScroll: true });
    choose(indexOf(event));
  });
  menu.addEventListener('keydown', (event) => {
    const { key } = event;
    const index = indexOf(event);
    const starts = ({ label }: TableCommand): boolean =>
      String(label)[0]?.toLowerCase() === key.toLowerCase();
    const later = items.findIndex((item, i) => i > index && starts(item));
    const byLetter = later < 0 ? items.findIndex(starts) : later;
    const next = { ArrowDown: (index + 1) % items.length, ArrowUp: index - 1, Home: 0, End: -1 }[key];
    const opens = key === (rtl ? 'ArrowLeft' : 'ArrowRight') && items[index]?.hasSubmenu;
    if (key === 'Enter' || key === ' ' || opens) choose(index);
    else if (key === 'Escape' || key === 'Tab') close();
    else if (next !== undefined || byLetter >= 0) elements.at(next ?? byLetter)!.focus();
    else return;
    event.preventDefault();
  });
  menu.addEventListener('mousedown', (event) => event.preventDefault());
  menu.addEventListener('contextmenu', (event) => event.preventDefault());
  menu.addEventListener(
    'focusout',
    (event) => menu.contains(event.relatedTarget as Node) || close(undefined, false),
    { signal },
  );
  // A wheel or a finger elsewhere moves no focus, and so would not close it.
  for (const type of ['wheel', 'touchstart']) {
    addEventListener(type, (event) => event.composedPath().includes(menu) || close(), {
      signal,
      passive: true,
    });
  }

  draw();
  grid.element.after(menu);
  menu.showPopover();
  // An item may hide the column that the menu hangs from, or give its header to another, and the menu must stay put.
  const { at } = options;
  const anchor = at instanceof Element ? at.getBoundingClientRect() : at;
  signal.addEventListener('abort', placePopup(menu, anchor, { gap: 0, maxHeight: '32em' }));
  elements[0]!.focus({ preventScroll: true });
}
