import { css } from '@lit/reactive-element';

export const navigatorStyles = css`
  [role='toolbar'] {
    display: inline-flex;
    flex-wrap: wrap;
    gap: 0.4em 0.6em;
    vertical-align: top;
  }
  .group {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    padding: 2px;
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) + 2px);
  }
  .group button {
    display: grid;
    place-items: center;
    width: calc(var(--_side) + 0.1em);
    height: var(--_side);
    padding: 0;
    border-color: transparent;
  }
  .group [aria-disabled='true'] {
    color: color-mix(in srgb, var(--_text) 32%, var(--_background));
    background: none;
    cursor: default;
  }
  .group :is([data-name='save'], [data-name='commit'])[aria-disabled='false'] {
    color: var(--_background);
    background: var(--_accent);
    outline-offset: 1px;
  }
  .group :is([data-name='delete'], [data-name='rollback'])[aria-disabled='false']:hover {
    color: var(--_danger);
  }
  svg {
    width: 1.1em;
    height: 1.1em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  :host(:dir(rtl)) :is(.move, .history) svg {
    scale: -1 1;
  }
  [part='position'] {
    min-width: 6.5em;
    padding: 0 0.5em;
    font-size: 0.93em;
    font-variant-numeric: tabular-nums;
    text-align: center;
    white-space: nowrap;
    unicode-bidi: plaintext;
  }
  input {
    width: 11em;
    height: var(--_side);
    font: inherit;
    background: none;
    border: 0;
  }
  .message {
    margin-top: 0.5em;
  }
  @media (forced-colors: active) {
    .group [aria-disabled='true'] {
      color: GrayText;
    }
  }
`;
