import { css } from 'lit';

/** For the headers' second line, and the bar. */
export const filterStyles = css`
  :where([part~='filter'], [part='filter-bar'], [part='filter-panel']) svg {
    width: 1em;
    height: 1em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  /* The first line is the taller, so that a click on the middle of a header still sorts. */
  [part='header-row'].filters {
    --_first: calc(max(var(--_row), 28px) + 2px);
    height: calc(2 * var(--_first) - 2px);
  }
  .filters > [aria-colindex] {
    padding-top: calc((var(--_first) - var(--_row)) / 2 + 1px);
  }
  .filters [part='sort-mark'] {
    height: var(--_row);
  }
  [part~='filter'] {
    position: absolute;
    inset: var(--_first) 0.3em 3px;
    display: flex;
    overflow: clip;
    font-weight: 400;
    line-height: normal;
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) * 0.7);
    cursor: default;
  }
  [part~='filter'][part~='active'] {
    background: var(--_tint);
    border-color: var(--_accent);
  }
  [part~='filter'][part~='invalid'] {
    --_accent: var(--_danger);
    background: color-mix(in srgb, var(--_danger) 8%, var(--_background));
    border-color: var(--_danger);
  }
  [part~='filter']:focus-within,
  .box:has(input:focus) {
    outline: 2px solid var(--_accent);
    outline-offset: -1px;
  }
  [part='filter-input'],
  .box input {
    flex: 1;
    width: 0;
    padding: 0;
    padding-inline: 0.35em 0;
    font: inherit;
    color: inherit;
    background: none;
    border: 0;
    outline: 0;
    text-overflow: ellipsis;
  }
  [part='filter-input'] {
    font-size: 0.93em;
    /* In a right-to-left page, "<100" would otherwise read "100>". */
    unicode-bidi: plaintext;
  }
  [part='filter-input'][readonly] {
    cursor: pointer;
  }
  [aria-invalid]:is([part='filter-input'], .box input) {
    color: var(--_danger);
    text-decoration: underline wavy 1px;
  }
  :is([part='filter-input'], .box input)::placeholder {
    color: var(--_muted);
    opacity: 1;
  }
  [part~='active'] > [part='filter-input']::placeholder {
    color: inherit;
  }
  [part='filter-button'],
  .box button {
    display: grid;
    flex: none;
    place-content: center;
    width: 24px;
    padding: 0;
    color: var(--_muted);
    background: none;
    border: 0;
    border-radius: 0;
  }
  [part~='active'] > [part='filter-button'],
  [part='filter-bar'] > svg {
    color: var(--_accent);
  }
  [part~='active'] > input:not([readonly]) + button > svg,
  [part='filter-bar'] > svg {
    fill: currentColor;
  }

  [part='filter-bar'] {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.5em;
    max-height: 35%;
    padding: 0.2em 0.4em;
    padding-inline-start: 0.75em;
    font-size: 0.9em;
    background: var(--_surface);
    border-top: 1px solid var(--_border);
  }
  [part='filter-bar'] svg {
    flex: none;
  }
  .chips {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.3em;
    min-width: 0;
    max-height: 6.4em;
    padding: 2px;
    overflow-y: auto;
  }
  [part='filter-chip'] {
    display: flex;
    align-items: center;
    gap: 0.3em;
    max-width: min(100%, 26em);
    min-height: 24px;
    padding: 0;
    padding-inline: 0.7em 0.45em;
    background: var(--_tint);
    border-color: color-mix(in srgb, var(--_accent) 40%, var(--_background));
    border-radius: 1em;
  }
  [part='filter-chip'] span,
  [part='filter-panel'] label span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
    unicode-bidi: plaintext;
  }
  .clear {
    flex: none;
    min-height: 24px;
    padding: 0 0.5em;
    color: var(--_accent);
    background: none;
    border-color: transparent;
  }
  .problem {
    color: var(--_danger);
  }
  .chips > .problem {
    padding-inline: 0.3em;
  }
  @media (forced-colors: active) {
    [part~='filter'][part~='active'] {
      border-color: Highlight;
    }
  }
`;

export const panelStyles = css`
  [part='filter-panel'] {
    display: flex;
    flex-direction: column;
    inset: auto;
    width: min(18em, 100vw - 16px);
    margin: 0;
    padding: 0.35em;
    line-height: 1.4;
    accent-color: var(--_accent);

    & > * {
      flex: none;
    }
    & > .box {
      margin: 0.25em 0.25em 0.35em;
    }
    & :is(.choices, .nulls) label {
      display: flex;
      align-items: center;
      gap: 0.6em;
      min-height: max(2em, 24px);
      padding: 0 0.5em;
      border-radius: calc(var(--_radius) * 0.7);
      cursor: pointer;
      user-select: none;
    }
    & :is(.choices, .nulls) label:is(:hover, :has(:focus-visible)) {
      background: var(--_hover);
    }
    & [type='checkbox'] {
      flex: none;
      width: 1em;
      height: 1em;
      margin: 0;
      font: inherit;
      outline-offset: 1px;
    }
    & .choices {
      flex: 0 1 auto;
      max-height: 17em;
      overflow-y: auto;
      overscroll-behavior: contain;
    }
    & .choices[aria-busy],
    & :is(small, .hint, .ends > label) {
      color: var(--_muted);
    }
    & .hint:not(:empty) {
      padding: 0.3em 0.5em;
    }
    & :is(.nulls, .buttons):not(:first-child) {
      margin-top: 0.35em;
      padding-top: 0.35em;
      border-top: 1px solid var(--_border);
    }
    & .ends {
      display: grid;
      grid-template-columns: auto 1fr;
      align-items: center;
      gap: 0.4em 0.7em;
      padding: 0.3em 0.3em 0;
      padding-inline-start: 0.5em;
    }
    & .problem {
      grid-column: 1 / -1;
      font-size: 0.9em;
    }
    & .buttons {
      display: flex;
      justify-content: end;
      gap: 0.4em;
      padding-inline: 0.25em;
      padding-bottom: 0.15em;
    }
  }
  .box {
    position: relative;
    display: flex;
    height: max(2em, 26px);
    overflow: clip;
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) * 0.7);
  }
  .box input {
    padding-inline: 0.5em;
  }
  .box button {
    width: 2em;
    outline-offset: -2px;
  }
  .box [type='date'] {
    position: absolute;
    inset-block: 0;
    visibility: hidden;
  }
`;
