import { css } from '@lit/reactive-element';

export const styles = css`
  :host {
    display: block;
    min-width: 0;
  }
  :host(:state(hidden)) {
    display: none !important;
  }
  :host(:disabled) {
    opacity: 0.6;
  }
  label,
  .help,
  .problem {
    display: block;
    font-size: 0.875em;
    overflow-wrap: anywhere;
  }
  label {
    margin-bottom: calc(0.25em * var(--_space));
    font-weight: 500;
  }
  .required::after {
    content: ' *' / '';
    color: var(--_danger);
  }
  .box {
    --_ring: var(--_accent);
    position: relative;
    display: flex;
    min-height: max(26px, 1.4em + 0.72em * var(--_space) + 2px);
    color: var(--_text);
    background: var(--_surface);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
  .box.multiline {
    min-height: calc(4.2em + 0.72em * var(--_space) + 2px);
  }
  .help {
    margin-top: 0.25em;
    opacity: 0.78;
    unicode-bidi: plaintext;
  }
  [part~='stale'] .editor {
    color: var(--_muted);
    font-style: italic;
  }
  .problem:not(:empty) {
    margin-top: 0.25em;
    color: var(--_danger);
    /* An English text keeps its full stop at its end in a right-to-left page. */
    unicode-bidi: plaintext;
  }
  .box:where(:has(.editor:not(.readonly))) {
    background: var(--_background);
    /* Darker than a rule between rows, since it is all that shows where to type. */
    border-color: color-mix(in srgb, var(--_text) 20%, var(--_border));
  }
  .box:has([data-kind='checkbox']) {
    width: fit-content;
    background: none;
    border-color: transparent;
  }
  .box.invalid {
    --_ring: var(--_danger);
    border-color: var(--_danger);
  }
  .box:has(.editor > :not([type='checkbox']):focus) {
    outline: 2px solid var(--_ring);
    outline-offset: -1px;
  }
  /* A corner, as spreadsheets mark a cell. It is drawn with borders, which forced colours keep. */
  [part~='pending']::before {
    content: '';
    position: absolute;
    top: 0;
    inset-inline-start: 0;
    border: 0.25em solid var(--_accent);
    border-start-start-radius: calc(var(--_radius) - 1px);
    clip-path: polygon(0 0, 100% 0, 0 100%);
  }
  [part~='pending']:dir(rtl)::before {
    clip-path: polygon(0 0, 100% 0, 100% 100%);
  }
  .deleted [part~='control'] {
    text-decoration: line-through;
  }
  .editor {
    flex: 1;
    background: none;
  }
  .editor > [type='checkbox'] {
    margin-inline-start: 1px;
  }
  .editor.readonly > select {
    pointer-events: none;
  }
  .note {
    color: color-mix(in srgb, currentColor 68%, transparent);
  }
  .nullify {
    position: absolute;
    inset-inline-end: 0;
    bottom: 100%;
    min-height: 24px;
    padding: 0 0.2em;
    font-size: 0.75em;
    white-space: nowrap;
    color: var(--_accent);
    background: none;
    border: 0;
  }
  :host(:not(:focus-within)) .nullify,
  label[hidden] + .box .nullify {
    display: none;
  }
  .box:has([data-kind='checkbox']) .nullify {
    position: static;
  }
  @media (forced-colors: active) {
    .box:has([data-kind='checkbox']) {
      border-color: Canvas;
    }
    .box:has(.readonly) {
      border-color: GrayText;
    }
    /* Red is gone, so the shape has to tell. */
    .box.invalid {
      border: 1px dashed CanvasText;
    }
    .box {
      --_ring: Highlight;
    }
  }
`;
