import { css } from '@lit/reactive-element';

export const styles = css`
  :host {
    --_side: max(24px, 1.2em + 0.7em * var(--_space));
    display: block;
  }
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
  .group [part~='action'] {
    width: auto;
    height: auto;
    min-height: var(--_side);
    padding-inline: 0.7em;
    font-weight: 500;
  }
  @media print {
    :host {
      display: none;
    }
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
    padding: 0 0.5em;
    font: inherit;
    color: inherit;
    background: none;
    border: 0;
    border-radius: var(--_radius);
  }
  ::placeholder {
    color: var(--_muted);
    opacity: 1;
  }
  .find {
    position: relative;
  }
  .find:has(.missed) {
    border-color: var(--_danger);
  }
  .find [aria-busy] {
    cursor: progress;
    color: var(--_muted);
  }
  /* It hangs below the box, so that nothing moves when it comes. */
  .missed {
    position: absolute;
    top: calc(100% + 3px);
    inset-inline-start: 0;
    z-index: 5;
    padding: 0.15em 0.6em;
    font-size: 0.875em;
    color: var(--_danger);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    box-shadow: var(--_shadow);
    unicode-bidi: plaintext;
    pointer-events: none;
  }
  .badge {
    align-self: start;
    position: relative;
  }
  [part='count']:not(:empty) {
    position: absolute;
    top: -0.75em;
    inset-inline-end: -0.5em;
    padding: 0 0.4em;
    font-size: 0.72em;
    font-weight: 600;
    line-height: 1.35;
    background: var(--_background);
    border: 1px solid var(--_accent);
    border-radius: 1em;
    pointer-events: none;
  }
  .group button[aria-busy='true'] {
    cursor: progress;
  }
  .group button[aria-busy='true'] svg {
    display: none;
  }
  .group button[aria-busy='true']::before {
    content: '';
    box-sizing: border-box;
    width: 1em;
    height: 1em;
    border: 2px solid var(--_accent);
    border-top-style: none;
    border-radius: 50%;
  }
  @media (prefers-reduced-motion: no-preference) {
    .group button[aria-busy='true']::before {
      animation: turn 0.9s linear infinite;
    }
  }
  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
  [part='progress'] {
    inset: auto;
    width: min(26em, 100vw - 16px);
    margin: 0;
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
