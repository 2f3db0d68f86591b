import { css } from '@lit/reactive-element';

export const extraStyles = css`
  input {
    padding: 0 0.5em;
    color: inherit;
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
`;
