import { css } from '@lit/reactive-element';

/** The looks of an edit, and of what the pointer is over. */
export const inputStyles = css`
  [part~='docked'] {
    position: sticky;
    bottom: 0;
    box-shadow: 0 -1px var(--_border);
  }
  .footed [part~='docked'] {
    bottom: var(--_row);
  }
  [part~='editing'] > .row-header::before {
    /* A pencil. */
    clip-path: polygon(
      0 calc(50% + 0.35em),
      6% calc(50% + 0.1em),
      70% calc(50% - 0.35em),
      100% calc(50% - 0.14em),
      36% calc(50% + 0.31em)
    );
  }
  [part~='changed'] {
    /* The mark in the corner says it without colour. */
    background: linear-gradient(135deg, var(--_muted) 5px, #0000 0)
      color-mix(in srgb, #f5b400 22%, var(--_background));
  }
  [part~='cell'][part~='invalid'] {
    --_accent: var(--_danger);
    background: color-mix(in srgb, var(--_danger) 10%, var(--_background));
    box-shadow: inset 0 0 0 1px;
  }
  [part~='cell'][part~='open'][aria-colindex] {
    unicode-bidi: isolate;
    padding: 0;
    overflow: visible;
    font-style: normal;
    color: var(--_text);
    text-align: start;
  }
  [part~='open'].upwards {
    display: flex;
    align-items: end;
  }
  [part~='open'] > .editor {
    --_pad: calc((var(--_row) - 1px - 1.4em) / 2) calc(0.3em + 0.35em * var(--_space));
    min-width: 100%;
    min-height: 100%;
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  /* A text of many lines, or a picture, needs more room than a narrow column has. */
  [part~='open'] > .editor:is(:has(.tall), [data-kind='binary']) {
    position: relative;
    z-index: 1;
    min-width: max(100%, 18em);
    box-shadow: var(--_shadow);
  }
  [part~='sortable'] {
    cursor: pointer;
  }
  [part~='sortable']:hover {
    background: var(--_hover);
  }
  [part='resizer']:hover {
    background: linear-gradient(var(--_accent) 0 0) center / 2px 100% no-repeat;
  }
  [part~='default'] {
    color: var(--_muted);
    font-style: italic;
  }
  /* A long press is for the menu. Safari types nothing into an element that cannot be selected. */
  @media (pointer: coarse) {
    [part~='cell']:not([part~='current']) {
      -webkit-user-select: none;
      user-select: none;
    }
  }
  @media (forced-colors: active) {
    [part~='changed'] {
      font-weight: bold;
    }
    [part~='cell'][part~='invalid'] {
      text-decoration: underline wavy;
    }
  }
`;
