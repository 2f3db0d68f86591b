import { css } from '@lit/reactive-element';
import { adoptStyles } from '../../shared/adopt-styles.js';
import { setAttribute } from '../../shared/set-attribute.js';
import type { MenuItem } from './input-hooks.js';
import { partElement } from '../view/grid-nodes.js';
import type { Grid } from '../view/grid.js';
import { clamp } from '../view/scroll-map.js';
import type { Run } from './action.js';

/** A point in the window, or an element to hang from. */
export type MenuAnchor = { readonly x: number; readonly y: number } | Element;

const styles = css`
  [part='menu'] {
    inset: auto;
    margin: 0;
    padding: 0.25em;
    min-width: 11em;
    max-width: min(24em, 100vw);
    max-height: min(32em, 100dvh);
    overscroll-behavior: contain;
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    box-shadow: var(--_shadow);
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

function entryOf({ label, shortcut, checked, disabled, hasSubmenu }: MenuItem): HTMLElement {
  const entry = partElement('menu-item', checked === undefined ? 'menuitem' : 'menuitemcheckbox');
  entry.textContent = label;
  entry.tabIndex = -1;
  setAttribute(entry, 'aria-keyshortcuts', shortcut);
  setAttribute(entry, 'aria-checked', checked?.toString());
  setAttribute(entry, 'aria-disabled', disabled && 'true');
  setAttribute(entry, 'aria-haspopup', hasSubmenu && 'menu');
  return entry;
}

function place(menu: HTMLElement, at: MenuAnchor, rtl: boolean): void {
  const { left, right, top, bottom } =
    at instanceof Element ? at.getBoundingClientRect() : new DOMRect(at.x, at.y);
  const { width, height } = menu.getBoundingClientRect();
  // Under CSS zoom, the window's pixels are not the menu's.
  const scale = menu.currentCSSZoom ?? 1;
  const { clientWidth } = document.documentElement;
  const y = bottom + height > innerHeight ? top - height : bottom;
  menu.style.left = `${clamp(rtl ? right - width : left, 0, clientWidth - width) / scale}px`;
  menu.style.top = `${Math.max(0, y) / scale}px`;
}

/** Shows a menu by the ARIA menu pattern. `closed` is called once, with the item that was chosen, if any. */
export function showMenu(
  grid: Grid,
  run: Run,
  itemsOf: () => readonly MenuItem[],
  label: string,
  at: MenuAnchor,
  closed: (item?: MenuItem) => void,
): void {
  adoptStyles(grid.host, styles);
  const menu = partElement('menu', 'menu');
  // An automatic popover would close on the release of the very button that opened it.
  menu.popover = 'manual';
  menu.ariaLabel = label;
  menu.tabIndex = -1;
  const listening = new AbortController();
  const { signal } = listening;
  const { rtl } = grid.viewport;
  let items: readonly MenuItem[] = [];
  let entries: HTMLElement[] = [];

  function fill(): void {
    items = itemsOf();
    entries = items.map(entryOf);
    menu.replaceChildren();
    for (const [i, entry] of entries.entries()) {
      if (i && items[i]!.separated) menu.appendChild(document.createElement('div')).role = 'separator';
      menu.append(entry);
    }
  }

  function close(item?: MenuItem, refocus = true): void {
    listening.abort();
    if (refocus) grid.takeFocus();
    menu.remove();
    closed(item);
  }

  function choose(index: number): void {
    const item = items[index];
    if (!item || item.disabled) return;
    if (!item.keepsOpen) return close(item);
    run(
      async (commands) => {
        await item.action(commands);
        grid.host.redraw();
        if (signal.aborted) return;
        // The menu holds the focus while its entries are replaced.
        menu.focus();
        fill();
        entries[index]?.focus();
      },
      { next: true },
    );
  }

  const indexOf = ({ target }: Event): number => entries.indexOf(target as HTMLElement);
  menu.addEventListener('pointermove', (event) => entries[indexOf(event)]?.focus({ preventScroll: true }));
  menu.addEventListener('click', (event) => choose(indexOf(event)));
  menu.addEventListener('keydown', (event) => {
    const { key } = event;
    const index = indexOf(event);
    const starts = (item: MenuItem): boolean => item.label[0]?.toLowerCase() === key.toLowerCase();
    const later = items.findIndex((item, i) => i > index && starts(item));
    const byLetter = later < 0 ? items.findIndex(starts) : later;
    const next = { ArrowDown: (index + 1) % items.length, ArrowUp: index - 1, Home: 0, End: -1 }[key];
    const opens = key === (rtl ? 'ArrowLeft' : 'ArrowRight') && items[index]?.hasSubmenu;
    if (key === 'Enter' || key === ' ' || opens) choose(index);
    else if (key === 'Escape' || key === 'Tab') close();
    else if (next !== undefined || byLetter >= 0) entries.at(next ?? byLetter)!.focus();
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
  // A finger that comes down elsewhere takes no focus.
  for (const type of ['wheel', 'touchstart']) {
    addEventListener(type, (event) => event.composedPath().includes(menu) || close(), {
      signal,
      passive: true,
    });
  }

  fill();
  grid.element.after(menu);
  menu.showPopover();
  place(menu, at, rtl);
  entries[0]!.focus();
}
