import { css } from '@lit/reactive-element';
import { lookupListStyles } from './lookup-list-styles.js';

/** The look of a `FieldEditor`, for the shadow root that holds it. */
export const editorStyles = css`
  .editor {
    --_pad: calc(0.36em * var(--_space)) calc(0.3em + 0.3em * var(--_space));
    display: flex;
    align-items: center;
    min-width: 0;
    color: var(--_text);
    background: var(--_background);
  }
  .editor > :is(input:not([type='checkbox']), textarea, select) {
    flex: 1;
    width: 100%;
    min-width: 0;
    margin: 0;
    padding: var(--_pad);
    font: inherit;
    line-height: 1.4;
    color: inherit;
    background: none;
    border: 0;
    outline: 0;
  }
  /* Digits and dates keep their own direction in any page, so their alignment cannot follow it. */
  .editor > input {
    unicode-bidi: plaintext;
    text-overflow: ellipsis;
  }
  .editor:dir(rtl) > input,
  .editor.number > input {
    text-align: right;
  }
  .editor.number:dir(rtl) > input {
    text-align: left;
  }
  .editor.number > input {
    font-variant-numeric: tabular-nums;
  }
  .editor > textarea {
    resize: none;
    white-space: pre;
    overflow: hidden;
  }
  .editor > textarea.tall {
    field-sizing: content;
    max-height: 15em;
    white-space: pre-wrap;
    overflow: auto;
  }
  .editor > textarea.multiline {
    min-height: calc(4.2em + 0.72em * var(--_space));
  }
  .editor > textarea.code {
    font-family: ui-monospace, monospace;
    direction: ltr;
  }
  .editor > [type='checkbox'] {
    width: 1.1em;
    height: 1.1em;
    margin: 0 0.6em;
    font: inherit;
    accent-color: var(--_accent);
    outline-offset: 1px;
  }
  .editor[data-kind='choice'] > select {
    appearance: none;
    padding-inline-end: 1.8em;
    text-overflow: ellipsis;
  }
  .editor[data-kind='choice']:not(.readonly)::after,
  .editor .opener::before {
    content: '';
    flex: none;
    width: 0.36em;
    height: 0.36em;
    color: var(--_muted);
    border: solid;
    border-width: 0 1.5px 1.5px 0;
    transform: translateY(-25%) rotate(45deg);
    pointer-events: none;
  }
  .editor[data-kind='choice']::after {
    margin-inline: -1.3em 0.85em;
  }
  .editor option {
    font-style: normal;
    color: var(--_text);
    background: var(--_background);
  }
  .editor ::placeholder,
  .editor > select.null,
  .editor .note {
    color: var(--_muted);
    font-style: italic;
    opacity: 1;
  }
  .editor .side {
    flex: none;
    display: grid;
    place-content: center;
    width: max(24px, 1.7em);
    height: max(24px, 1.3em + 0.4em * var(--_space));
    margin-inline: -0.2em 0.2em;
    padding: 0;
    color: var(--_muted);
    border: 0;
  }
  .editor .side:not(:hover) {
    background: none;
  }
  @media (pointer: coarse), (width < 480px) {
    .editor > [type='checkbox'] {
      width: 24px;
      height: 24px;
    }
  }
  .editor.invalid {
    --_accent: var(--_danger);
  }
  .picker-anchor {
    position: relative;
    align-self: stretch;
  }
  .picker-anchor input {
    position: absolute;
    inset-inline-end: 0;
    width: 1px;
    height: 100%;
    padding: 0;
    border: 0;
    visibility: hidden;
  }
  .picker svg {
    width: 1em;
  }
  .editor .thumbnail {
    height: 1.7em;
    max-width: 6em;
    margin-inline-end: 0.3em;
    object-fit: contain;
  }
  .editor[data-kind='links'] {
    flex-wrap: wrap;
  }
  .editor[data-kind='links'] > input {
    flex-basis: 4em;
    width: 4em;
  }
  .chips {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25em;
    max-width: 100%;
    padding: 2px;
  }
  [part='chip'] {
    display: flex;
    align-items: center;
    min-height: 24px;
    padding-inline: 0.6em;
    font-size: 0.9em;
    background: var(--_tint);
    border: 1px solid transparent;
    border-radius: 12px;
    overflow-wrap: anywhere;
  }
  [part='chip'] button {
    flex: none;
    width: 24px;
    height: 24px;
    margin: -1px;
    margin-inline-end: -0.6em;
    padding: 0;
    color: var(--_muted);
    background: none;
    border: 0;
    border-radius: 50%;
  }
  [part='chip'] button::before {
    content: '×';
  }
  .blob {
    flex: 1;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.25em;
    min-width: 0;
    padding: calc(0.2em * var(--_space));
    padding-inline-start: 0.6em;
  }
  .blob canvas {
    max-width: 100%;
    max-height: 9em;
    border-radius: 3px;
  }
  .blob figure {
    flex: 100%;
    order: 1;
    margin: 0 0 0.4em;
    line-height: 0;
  }
  .blob span {
    flex: 1;
    white-space: nowrap;
  }
  .blob button {
    min-height: 24px;
    padding: calc(0.15em * var(--_space)) 0.55em;
    font-size: 0.9em;
  }
  .blob button[aria-disabled] {
    opacity: 0.5;
    pointer-events: none;
  }
  @media print {
    .editor :is(.side, .opener),
    .editor[data-kind='choice']::after,
    .editor[data-kind='links'] > input,
    [part='chip'] button {
      visibility: hidden;
    }
  }
  ${lookupListStyles}
`;
