import { css } from 'lit';

export const importStyles = css`
  dialog:has(.import) {
    display: flex;
    flex-direction: column;
    width: 46em;
    max-height: calc(100dvh - 2em);
  }

  dialog:has(.import .empty) {
    width: 32em;
  }

  .import {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }

  /* The margin leaves room for the focus ring, which scrolling would cut off. */
  .import .scroller {
    min-height: 3.5em;
    margin: 0.25em -4px 0;
    padding: 4px;
    overflow-y: auto;
  }

  .import fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }

  .import small {
    color: var(--_muted);
    font-size: 0.85em;
    font-weight: 400;
  }

  .import h3 {
    margin: 1.1em 0 0;
    font: inherit;
    font-weight: 600;
  }

  .import select {
    max-width: 100%;
    min-height: 24px;
    padding: 0.25em 0.4em;
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    font: inherit;
  }

  .import .file {
    position: relative;
    display: flex;
    align-items: center;
    gap: 0.6em;
    cursor: pointer;

    svg {
      flex: none;
      width: 1.5em;
      height: 1.5em;
      color: var(--_accent);
    }

    .name {
      flex: 1;
      overflow-wrap: anywhere;
    }

    .button {
      flex: none;
      padding: 0.3em 0.8em;
      background: var(--_background);
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
    }

    &:hover .button {
      background: var(--_hover);
    }

    &:has(:focus-visible) .button {
      outline: 2px solid var(--_accent);
      outline-offset: 2px;
    }

    input {
      position: absolute;
      inset: 0;
      width: 100%;
      opacity: 0;
      cursor: inherit;
    }

    &.empty {
      flex-direction: column;
      padding: 2em 1em;
      background: var(--_surface);
      border: 2px dashed var(--_border);
      border-radius: var(--_radius);
      text-align: center;
    }

    &.empty svg {
      width: 2.5em;
      height: 2.5em;
    }
  }

  .import .questions > div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: 0.25em 0.75em;
    margin-top: 0.6em;
    padding: 0.4em 0.75em;
    background: var(--_surface);
    border-inline-start: 3px solid var(--_border);
    border-radius: var(--_radius);

    &.open {
      background: color-mix(in srgb, var(--_warning) 10%, var(--_background));
      border-color: var(--_warning);
    }
  }

  .import .grid {
    margin-top: 0.4em;
    overflow: auto;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    font-size: 0.925em;

    :is(th, td) {
      padding-block: 0.3em;
      white-space: normal;
    }

    thead th {
      position: sticky;
      top: 0;
      background: var(--_surface);
    }
  }

  .import .columns {
    margin-top: 0.75em;

    table {
      table-layout: fixed;
    }

    :is(th, td) {
      vertical-align: middle;
      overflow-wrap: anywhere;
    }

    tbody th {
      line-height: 1.25;
    }

    small {
      display: block;
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }

    select {
      width: 100%;
    }

    .match {
      width: min(10em, 21vw);
      padding-inline: 0.2em;
      text-align: center;
    }

    input {
      width: 1.15em;
      height: 1.15em;
      vertical-align: middle;
      accent-color: var(--_accent);
    }

    .ignored th {
      color: var(--_muted);
    }

    .ignored select {
      color: var(--_warning);
      border-color: currentColor;
    }
  }

  .import .outcome[aria-busy='true'] {
    opacity: 0.5;
  }

  .import :is(.problems, .samples) {
    max-height: 13em;

    tbody th {
      color: var(--_muted);
      font-weight: 400;
      font-variant-numeric: tabular-nums;
      white-space: nowrap;
    }
  }

  .import .problems td:last-child {
    width: 70%;
    color: var(--_danger);
  }

  .import .samples {
    :is(td, thead th) {
      white-space: nowrap;
    }

    .number {
      text-align: end;
      font-variant-numeric: tabular-nums;
    }

    del {
      color: var(--_muted);
    }

    ins {
      padding: 0 0.25em;
      background: var(--_tint);
      border-radius: 3px;
      text-decoration: none;
    }
  }

  .import .inserted {
    --_tone: var(--_success);
  }

  .import .updated {
    --_tone: var(--_accent);
  }

  .import .invalid {
    --_tone: var(--_danger);
  }

  .import .tag {
    margin-inline-start: 0.4em;
    color: var(--_tone);
    font-size: 0.9em;
    font-weight: 600;
  }

  .import .summary {
    flex: none;

    > [role='status']:has(*) {
      margin-top: 0.6em;
      padding-top: 0.75em;
      border-top: 1px solid var(--_border);
    }

    .message {
      margin-top: 0.75em;
    }
  }

  .import .figures {
    display: flex;
    flex-wrap: wrap;
    gap: 0.1em 1.5em;
    margin: 0;
    color: var(--_muted);

    div {
      display: flex;
      align-items: baseline;
      gap: 0.45em;
    }

    dd {
      margin: 0;
      color: var(--_tone, inherit);
      font-size: 1.15em;
      font-weight: 600;
    }
  }

  .import .remark {
    color: var(--_warning);
    font-size: 0.925em;
  }

  .import #phase {
    margin: 0;
  }

  .import progress {
    display: block;
    width: 100%;
    margin-top: 0.3em;
    accent-color: var(--_accent);
  }

  dialog:has(.import) .choices [aria-disabled] {
    opacity: 0.45;
    filter: none;
    cursor: default;
  }
`;
