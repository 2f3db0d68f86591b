import { css } from 'lit';

// The host has a natural size, which gives way to the author's height and to a flex or grid parent.
// The scroller's `scroll-padding-top` is where the script reads the height of a row, in pixels.
// A cell's text may run in the other direction than the table, and is aligned by the table's start and end.
const frame = css`
  :host {
    --_row: var(--rowbind-row-height, round(1.4em + 0.6em * var(--_space), 1px));
    --_line: color-mix(in srgb, var(--_border) 55%, var(--_background));
    display: block;
    contain: size layout;
    contain-intrinsic-size: 40em 24em;
    min-width: 0;
    min-height: 0;
    max-width: 100%;
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
  [part='frame'] {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    overflow: clip;
    border-radius: inherit;
  }
  [part='grid'] {
    /* The row headers' width. Extensions add room for a checkbox before the number, and for a sign after it. */
    --_lead: calc(var(--_number-room) + var(--_check-room, 0px) + var(--_tone-room, 0px));
    --_number-room: calc(var(--_digits, 3) * 1ch + 1.85em);
    flex: 1;
    overflow: auto;
    overflow-anchor: none;
    will-change: scroll-position;
    contain: strict;
    scroll-padding-top: var(--_row);
    font-variant-numeric: tabular-nums;
    text-align: start;
    outline-offset: -2px;
    cursor: default;
  }
  [part='grid'].unnumbered {
    --_number-room: var(--_sign-room, 0px);
  }
  :host(:state(auto-height)) {
    contain: inline-size layout;
    height: auto !important;
    max-height: none !important;
  }
  :host(:state(auto-height)) [part='frame'] {
    position: relative;
  }
  :host(:state(auto-height)) [part='grid'] {
    flex: none;
    contain: layout paint inline-size;
    will-change: auto;
  }
  :host(:state(auto-height)) [part='grid'].vacant > .body {
    min-height: calc(3 * var(--_row));
  }
  [part='grid']:dir(rtl) {
    text-align: right;
  }
  .end:dir(rtl) {
    text-align: left !important;
  }
`;

// Rows have no paint containment: a clip on each makes a wide table's layers far more costly, and cuts off a tall editor.
const rows = css`
  [part='header-row'],
  [part='body'] {
    display: flex;
    min-width: 100%;
  }
  [part='header-row'] {
    position: sticky;
    top: 0;
    z-index: 4;
    height: var(--_row);
    --_fill: var(--_surface);
    background: var(--_fill);
    border-bottom: 1px solid var(--_border);
    user-select: none;
  }
  [part='body'] {
    position: relative;
    flex-direction: column;
    justify-content: end;
  }
  [part~='row'] {
    position: absolute;
    display: flex;
    flex: none;
    width: 100%;
    height: var(--_row);
    contain: size layout;
    border-bottom: 1px solid var(--_line);
  }
  [part~='row'][part~='current'] {
    z-index: 2;
    --_fill: var(--_tint);
    background: var(--_fill);
    @media (forced-colors) {
      outline: 1px solid Highlight;
      outline-offset: -1px;
    }
  }
  [part='row loading'] {
    background: linear-gradient(var(--_hover) 0 0) center / 100% 0.5em no-repeat;
  }
`;

// A clip on every cell is a tenth of a scrolled frame's work, so only cells that have overflowed get one. Their text
// runs in its own direction, so that it is the end that is cut off. From right to left, that takes every cell.
// A sticky element costs a layer, so row headers are sticky only where there is something to scroll under them.
const cells = css`
  [aria-colindex] {
    flex: none;
    padding: 0 calc(0.3em + 0.35em * var(--_space));
    line-height: calc(var(--_row) - 1px);
    white-space: nowrap;
    border-inline-end: 1px solid var(--_line);
  }
  [aria-colindex]:focus {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
    caret-color: transparent;
  }
  .clipped,
  [part~='cell']:is([part~='current'], :dir(rtl)),
  [part='header-label'] {
    overflow: clip;
    text-overflow: ellipsis;
    unicode-bidi: plaintext;
  }
  [part~='null'] {
    color: var(--_muted);
    font-style: italic;
  }
  [part~='invalid'] {
    color: var(--_danger);
  }
  [part~='row-header'] {
    position: relative;
    width: var(--_lead);
    padding-inline: 0 calc(0.3em + 0.35em * var(--_space) + var(--_tone-room, 0px));
    text-align: end;
    color: var(--_muted);
    background: var(--_surface);
    border-color: var(--_border);
    user-select: none;
  }
  /* The number stays for a screen reader, in a header that may have no width at all. */
  .unnumbered [part~='row-header'] {
    padding: 0;
    -webkit-text-fill-color: transparent;
    overflow: clip;
    border: 0;
  }
  .unnumbered [part~='row']:not([part~='pending']) > .row-header::before {
    display: none;
  }
  .unnumbered [part~='row-header']::before {
    -webkit-text-fill-color: currentColor;
  }
  .unnumbered:not(.wide) [part~='row-header'] {
    background: none;
  }
  .wide [part~='row-header'] {
    position: sticky;
    inset-inline-start: 0;
    z-index: 3;
  }
  [part~='current'] > .row-header {
    color: var(--_accent);
    background: var(--_tint);
  }
  [part~='current'] > .row-header::before {
    content: '';
    float: inline-start;
    width: 0.7em;
    height: 100%;
    margin-inline: 0.3em -1em;
    background: currentColor;
    forced-color-adjust: none;
    clip-path: polygon(15% calc(50% - 0.3em), 85% 50%, 15% calc(50% + 0.3em));
  }
  [part~='current']:dir(rtl) > .row-header::before {
    scale: -1 1;
  }
  [part~='header'] {
    position: relative;
    display: flex;
    font-weight: 600;
    border-color: var(--_border);
  }
  [part='header-label'] {
    flex: 1;
    min-width: 0;
  }
  [part='resizer'] {
    --_reach: 5px;
    position: absolute;
    z-index: 1;
    inset-block: 0;
    inset-inline: calc(100% - var(--_reach)) calc(-1 * var(--_reach));
    cursor: col-resize;
    touch-action: none;
    @media (any-pointer: coarse) {
      --_reach: 12px;
    }
  }
  :last-child > [part='resizer'] {
    inset-inline-end: -1px;
  }
`;

const headerMarks = css`
  [part='icon'] {
    width: 1em;
    height: 1em;
    margin-inline-end: 0.4em;
    object-fit: contain;
    vertical-align: -0.125em;
  }
  [part='sort-mark'] {
    display: flex;
    align-items: center;
    color: var(--_accent);
  }
  :is([part~='ascending'], [part~='descending']) > .sort-mark::before {
    content: '';
    width: 0.65em;
    height: 0.42em;
    margin-inline-start: 0.3em;
    background: currentColor;
    forced-color-adjust: none;
    clip-path: polygon(50% 0, 100% 100%, 0 100%);
  }
  [part~='descending'] > .sort-mark::before {
    scale: 1 -1;
  }
  [part='sort-mark']::after {
    content: attr(data-rank);
    font-size: 0.7em;
  }
`;

// Most reads are over before the status shows, so moving through a master does not make its details flicker.
const notices = css`
  [part~='status'] {
    position: absolute;
    inset: var(--_row) 1em 0;
    align-content: center;
    text-align: center;
    color: var(--_muted);
    pointer-events: none;
  }
  [part='status loading'],
  [part='status closed'] {
    animation: appear 0.4s ease-in;
  }
  [part='status loading']::before {
    content: '';
    display: block;
    width: 1.2em;
    height: 1.2em;
    margin: 0 auto 0.5em;
    border: 2px solid var(--_border);
    border-top-color: var(--_accent);
    border-radius: 50%;
    @media not (prefers-reduced-motion) {
      animation: turn 0.9s linear infinite;
    }
  }
  @keyframes appear {
    0%,
    40% {
      opacity: 0;
    }
  }
  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
  .message {
    border-width: 1px 0 0;
    border-radius: 0;
  }
  [part='menu'],
  [part='filter-panel'],
  [part='drag-label'] {
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    box-shadow: var(--_shadow);
  }
  .note {
    padding: 0.3em 0.75em;
    font-size: 0.875em;
    color: var(--_muted);
    background: var(--_surface);
    border-top: 1px solid var(--_border);
  }
`;

export const tableStyles = [frame, rows, cells, headerMarks, notices];
