import { css } from 'lit';

export const historyStyles = css`
  dialog:has(.history) {
    width: 40em;
    overflow-wrap: anywhere;
  }
  .history {
    min-height: 6em;
    max-height: min(34em, 100dvh - 13em);
    margin-top: 0.75em;
    padding: 1em 0.4em 0.25em;
    overflow-y: auto;
    border-block: 1px solid var(--_border);
  }
  .history ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  /* Each entry has a dot in the colour of its kind, and a line down to the next. */
  .history li {
    --_tone: var(--_accent);
    position: relative;
    padding-block-end: 1.1em;
    padding-inline-start: 1.4em;
    &.insert {
      --_tone: var(--_success);
    }
    &.delete {
      --_tone: var(--_danger);
    }
    &.action {
      --_tone: var(--_warning);
    }
    &::before,
    &:not(:last-child)::after {
      content: '';
      position: absolute;
    }
    &::before {
      inset-block-start: 0.42em;
      inset-inline-start: 0.1em;
      border: 0.3em solid var(--_tone);
      border-radius: 50%;
    }
    &::after {
      inset-block: 1.35em -0.1em;
      inset-inline-start: calc(0.4em - 1px);
      border-inline-start: 1px solid var(--_border);
    }
  }
  .history :is(.heading, .byline) {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 0.6em;
  }
  .history h3 {
    margin: 0;
    font: inherit;
    font-weight: 600;
  }
  .history .cause {
    padding: 0 0.55em;
    background: var(--_hover);
    border-radius: var(--_radius);
    font-size: 0.85em;
  }
  .history .user {
    color: var(--_text);
  }
  .history :is(.byline, dt, del, svg) {
    color: var(--_muted);
  }
  .history .byline {
    margin-inline-start: auto;
    font-size: 0.875em;
    font-variant-numeric: tabular-nums;
  }
  @media (width < 480px) {
    .history .byline {
      flex-basis: 100%;
    }
  }
  .history dl {
    display: grid;
    grid-template-columns: min(9em, 32%) minmax(0, 1fr);
    gap: 0.25em 0.75em;
    margin: 0.4em 0 0;
    padding: 0.5em 0.75em;
    background: var(--_surface);
    border-radius: var(--_radius);
    font-size: 0.925em;
  }
  .history dd {
    margin: 0;
  }
  .history dd bdi {
    white-space: pre-wrap;
  }
  /* A line through digits makes them hard to read. */
  .history :is(del, ins) {
    text-decoration: none;
  }
  .history svg {
    width: 1em;
    margin-inline: 0.2em;
    vertical-align: -0.15em;
  }
  .history:dir(rtl) svg {
    scale: -1 1;
  }
  .history .end {
    text-align: center;
  }
  .history .end > :not(:empty) {
    margin: 0.25em 0 0.75em;
  }
  .history ol:empty + .end {
    margin-top: 1em;
  }
  .history [role='alert'] {
    color: var(--_danger);
  }
`;
