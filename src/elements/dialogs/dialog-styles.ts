import { css } from 'lit';

export const dialogStyles = css`
  dialog {
    width: max-content;
    min-width: min(22em, 100vw - 2em);
    max-width: min(46em, 100vw - 2em);
    padding: 1.25em 1.4em;
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) * 2);
    box-shadow: var(--_shadow);
    line-height: 1.45;
    text-align: start;
    white-space: normal;
  }
  @media (width < 480px) {
    dialog {
      padding: 1em;
    }
    .comparison :is(th, td) {
      padding-inline: 0.4em;
    }
  }
  dialog::backdrop {
    background: #0006;
  }
  h2,
  p,
  td {
    unicode-bidi: plaintext;
  }
  h2 {
    margin: 0;
    font-size: 1.1em;
    font-weight: 600;
  }
  p {
    margin: 0.4em 0 0;
    color: var(--_muted);
    overflow-wrap: anywhere;
  }
  #subject {
    color: inherit;
    font-weight: 600;
  }
  .for-all {
    display: flex;
    align-items: center;
    gap: 0.5em;
    min-height: 24px;
    margin-top: 0.9em;
  }
  .for-all input {
    flex: none;
    width: 1.1em;
    height: 1.1em;
    margin: 0;
    font: inherit;
    accent-color: var(--_accent);
    outline-offset: 1px;
  }
  .choices {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 0.5em;
    margin-top: 1.25em;
  }
  .choices button {
    min-height: 24px;
    padding: 0.45em 1em;
    outline-offset: 2px;
  }
  .choices :is(.primary, .danger) {
    color: var(--_background);
    background: var(--_accent);
    border-color: transparent;
    font-weight: 600;
  }
  .choices .danger {
    background: var(--_danger);
  }
  .choices :is(.primary, .danger):hover {
    filter: brightness(1.1);
  }
  .comparison {
    max-height: 50vh;
    margin-top: 1em;
    overflow: auto;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font: inherit;
  }
  th,
  td {
    padding: 0.4em 0.75em;
    text-align: start;
    vertical-align: top;
  }
  th {
    font-weight: 600;
  }
  td {
    min-width: 4em;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  thead {
    color: var(--_muted);
    background: var(--_surface);
  }
  tbody tr {
    border-top: 1px solid var(--_border);
  }
  .null {
    color: var(--_muted);
    font-style: italic;
  }
`;
