import { css } from 'lit';

const frame = css`
  :host {
    --_row: var(--rowbind-row-height, round(1.4em + 0.6em * var(--_space), 1px));
    --_line: color-mix(in srgb, var(--_border) 55%, var(--_background));
    display: flex;
    flex-direction: column;
    min-width: 0;
    max-width: 100%;
    max-height: min(36em, 90vh);
    overflow: clip;
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
  [part='bar'] {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.15em;
    min-height: calc(var(--_row) + 0.5em);
    padding-inline: 0.75em 0.35em;
    border-bottom: 1px solid var(--_border);
  }
  [part='title'] {
    flex: 1;
    font-weight: 600;
  }
  [part~='button'] {
    display: flex;
    padding: 0.4em;
    border-color: transparent;
  }
  [part~='button'][aria-disabled='true'] {
    opacity: 0.4;
    cursor: default;
  }
  svg {
    width: 1.1em;
    height: 1.1em;
  }
  [part='status'] {
    margin: auto;
    padding: 2em 1em;
    color: var(--_muted);
  }
  #notes:not(:empty) {
    padding: 0.4em 0.75em;
    color: var(--_muted);
    border-top: 1px solid var(--_border);
  }
  [part='note'] {
    font-size: 0.875em;
  }
  .message {
    margin: 0.5em;
  }
  [part~='grid'] {
    flex: 0 1 auto;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    scroll-padding-block: var(--_corner-height) var(--_row);
    scroll-padding-inline-start: var(--_corner-width);
    outline: none;
  }
  /* An answer that comes at once causes no flicker. */
  [part~='stale'] {
    opacity: 0.55;
    transition: opacity 0.15s 0.2s;
  }
`;

// Collapsed borders would stay behind when their cells stick.
const cells = css`
  table {
    width: 100%;
    border-collapse: separate;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
    cursor: default;
  }
  table:focus-visible {
    outline: none;
  }
  th,
  td {
    height: var(--_row);
    padding: 0 0.75em;
    text-align: end;
    vertical-align: middle;
    white-space: nowrap;
    unicode-bidi: plaintext;
    line-height: 1.2;
    background: var(--_fill, var(--_background));
    border-bottom: 1px solid var(--_line);
  }
  :is(th, td) > span {
    display: block;
    width: fit-content;
    max-width: min(20em, 36vw);
    overflow: hidden;
    text-overflow: ellipsis;
  }
  thead {
    --_fill: var(--_surface);
    position: sticky;
    top: 0;
    z-index: 2;
    color: inherit;
  }
  thead :is(th, td) {
    border-bottom-color: var(--_border);
  }
  thead th {
    border-inline-start: 1px solid var(--_line);
  }
  thead th > span {
    margin-inline-start: auto;
  }
  thead .outer > span {
    position: sticky;
    inset-inline: calc(var(--_corner-width, 0px) + 0.75em) 0.75em;
    margin-inline: auto;
  }
  tfoot {
    position: sticky;
    bottom: 0;
    z-index: 2;
  }
  tfoot :is(th, td) {
    border-top: 1px solid var(--_border);
    border-bottom: 0;
  }
  [part='corner'],
  [part~='row-header'] {
    position: sticky;
    inset-inline-start: 0;
    z-index: 1;
    text-align: start;
    border-inline-end: 1px solid var(--_border);
  }
  [part='corner'] {
    padding-block: 0.3em;
    font-weight: 600;
  }
  .across {
    color: var(--_muted);
    font-size: 0.8em;
    font-weight: normal;
  }
  [part~='row-header'] {
    padding-inline-start: calc(0.75em + var(--_depth) * 1.1em);
    font-weight: normal;
  }
  [part~='subtotal'],
  [part~='total'],
  .widths > * {
    --_fill: var(--_surface);
    font-weight: 600;
  }
  [part~='total'] {
    --_fill: color-mix(in srgb, var(--_text) 7%, var(--_background));
  }
  [part~='null'] {
    color: var(--_muted);
    font-style: italic;
  }
  :is([part~='cell'], [part~='header']):dir(rtl) {
    text-align: left;
  }
  [part~='cell']:not([part~='blank']) {
    cursor: pointer;
  }
  [part~='cell']:not([part~='blank']):hover {
    --_fill: var(--_tint);
  }
  table:focus-visible [part~='current'] {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .gap {
    height: calc(var(--_rows) * var(--_row));
  }
  .widths > * {
    height: 0;
    line-height: 0;
    visibility: hidden;
    border-block: 0;
  }
`;

const dialog = css`
  dialog[open] {
    display: flex;
    flex-direction: column;
    gap: 0.75em;
    width: 64em;
    max-width: calc(100vw - 2em);
    height: min(34em, 100vh - 3em);
  }
  dialog data-table {
    flex: 1;
  }
  dialog .figure {
    font-weight: 600;
  }
  dialog .choices {
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    margin: 0;
  }
`;

const paper = css`
  [part='printed'] {
    display: none;
  }
  @media print {
    :host {
      --_background: #fff;
      --_text: #000;
      --_row: 1.7em;
      display: block;
      height: auto !important;
      max-height: none !important;
      overflow: visible;
      border: 0;
    }
    [part~='grid'],
    [part~='button'] {
      display: none;
    }
    [part='bar'] {
      padding: 0;
      border: 0;
      break-after: avoid;
    }
    [part='printed'] {
      display: block;
      font-size: 9pt;
    }
    table {
      width: auto;
      margin-bottom: 1.5em;
    }
    thead,
    [part='corner'],
    [part~='row-header'] {
      position: static;
    }
    :is(th, td) > span {
      max-width: 20em;
      white-space: normal;
      width: max-content;
    }
    tr {
      break-inside: avoid;
    }
  }
`;

export const styles = [frame, cells, dialog, paper];
