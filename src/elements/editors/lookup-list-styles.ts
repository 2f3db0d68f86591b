import { css } from 'lit';

export const lookupListStyles = css`
  .lookup-list {
    inset: auto;
    margin: 0;
    padding: 0.25em;
    max-width: min(32em, 100vw - 16px);
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    box-shadow: var(--_shadow);
    font-style: normal;
    line-height: 1.4;
    text-align: start;
  }
  .lookup-list:popover-open {
    display: flex;
    flex-direction: column;
  }
  .lookup-list [role='listbox'] {
    overflow-y: auto;
    overscroll-behavior: contain;
  }
  .lookup-list [role='option'],
  .lookup-list .outcome:not(:empty) {
    padding: calc(0.3em * var(--_space)) 0.5em;
    border-radius: calc(var(--_radius) - 2px);
  }
  .lookup-list [role='option'] {
    min-height: max(24px, 1.4em + 0.6em * var(--_space));
    /* Labels that differ only at their ends have to be told apart on a narrow screen too. */
    white-space: normal;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  .lookup-list [role='option']:hover {
    background: var(--_hover);
  }
  .lookup-list [role='option'][aria-selected='true'] {
    background: var(--_tint);
    /* The tint alone is too faint to show where the keyboard is. */
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .lookup-list .columns:not([hidden]) {
    display: grid;
    grid-template-columns: repeat(var(--_columns), auto);
    grid-auto-rows: max-content;
  }
  .lookup-list .columns > * {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    column-gap: 1.2em;
  }
  .lookup-list .columns span:not(:first-child) {
    color: var(--_muted);
  }
  .lookup-list .columns .end {
    text-align: end;
    font-variant-numeric: tabular-nums;
  }
  [data-kind='links'] .stored::after {
    content: ' ✓';
    color: var(--_accent);
  }
  .lookup-list .stored {
    font-weight: 600;
  }
  .lookup-list [aria-busy='true'] {
    opacity: 0.6;
  }
  .lookup-list small,
  .lookup-list .outcome {
    color: var(--_muted);
    white-space: normal;
  }
`;
