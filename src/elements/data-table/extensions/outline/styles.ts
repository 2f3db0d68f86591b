import { css } from 'lit';

// The sign that opens and closes a line is drawn before the text of its first cell, which stays a plain text node.
export const outlineStyles = css`
  [part='grid'] {
    --_step: 1.15em;
    --_sign-width: max(1.5em, 24px);
  }
  [part~='branch'][aria-colindex]:not([part~='open']) {
    --_inset: calc(var(--_indent, 0) * var(--_step) + var(--_shift, 0px));
    position: relative;
    padding-inline-start: calc(var(--_inset) + var(--_sign-width));
    text-align: left !important;
  }
  [part~='branch'][aria-colindex]:not([part~='open']):dir(rtl) {
    text-align: right !important;
  }
  .pinning [part~='branch'][aria-colindex] {
    position: sticky;
  }
  [part~='branch'][aria-expanded]:not([part~='open'])::after {
    content: '';
    position: absolute;
    top: calc(50% - 0.21em);
    inset-inline-start: calc(var(--_inset) + var(--_sign-width) / 2 - 0.21em);
    width: 0.42em;
    height: 0.42em;
    border: solid var(--_muted);
    border-width: 0 2px 2px 0;
    rotate: -45deg;
    cursor: pointer;
  }
  [part~='branch'][aria-expanded='false']:not([part~='open']):dir(rtl)::after {
    rotate: 135deg;
  }
  [part~='branch'][aria-expanded='true']:not([part~='open'])::after {
    top: calc(50% - 0.32em);
    rotate: 45deg;
  }
  :where([part~='group']) {
    --_fill: var(--_surface);
    background: var(--_fill);
    user-select: none;
  }
  /* Its text is for a screen reader. */
  [part~='group'] > .row-header {
    -webkit-text-fill-color: transparent;
    overflow: clip;
  }
  /* The arrow marks a source's current record. */
  [part~='group'] > .row-header::before {
    display: none;
  }
  [part~='group'] > .cell {
    font-weight: 600;
    border-inline-end-color: transparent;
  }
  /* The label lies over the cells beside it, up to the first figure, and stays in sight as those scroll by. */
  [part~='group-label'][aria-colindex] {
    --_shift: clamp(0px, var(--_scrolled, 0px), var(--_label-width) - 12em);
    width: var(--_label-width) !important;
    margin-inline-end: var(--_label-overlap);
    overflow: clip;
    text-overflow: ellipsis;
    cursor: pointer;
  }
  [part~='subtotal'][part~='stale'] {
    font-style: italic;
    color: var(--_muted);
  }
  [part~='on-path'] > .cell {
    color: var(--_muted);
  }
  :is([part~='orphan'], [part~='cycle']):not([part~='open'])::before {
    content: '?' / '';
    display: inline-block;
    width: 1.25em;
    margin-inline: 0.1em 0.35em;
    font-size: 0.85em;
    font-weight: 700;
    line-height: 1.1;
    text-align: center;
    color: var(--_warning);
    border: 1.5px solid;
    border-radius: 50%;
  }
  :is([part~='orphan'], [part~='cycle']):not([part~='open']):dir(rtl) {
    unicode-bidi: isolate;
  }
  [part~='cycle']:not([part~='open'])::before {
    content: '!' / '';
    color: var(--_danger);
  }
`;
