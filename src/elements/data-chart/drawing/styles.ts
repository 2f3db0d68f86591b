import { css } from 'lit';

export const drawingStyles = css`
  .frame[data-kind='pie'] {
    grid-template:
      'title filters' minmax(max(26px, 1.7em), auto) 'plot legend' minmax(0, 1fr) / minmax(0, 1fr)
      45%;
    & [part='legend'] {
      flex-flow: column;
      align-self: center;
      align-items: stretch;
      max-height: 100%;
      overflow: hidden;
    }
    & li {
      max-width: 20em;
    }
  }
  .title {
    grid-area: title;
    align-self: center;
    overflow: hidden;
    font-size: 0.85em;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [part='legend'] {
    display: flex;
    flex-wrap: wrap;
    grid-area: legend;
    align-items: center;
    gap: 0.2em 1em;
    margin: 0;
    padding: 0;
    font-size: 0.85em;
    list-style: none;
    & li {
      display: flex;
      align-items: center;
      gap: 0.45em;
      min-width: 0;
    }
    & .lead {
      color: var(--_muted);
    }
    & span {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    & small {
      flex: none;
      margin-inline-start: auto;
      font-size: inherit;
      color: var(--_muted);
      @container (width < 26em) {
        display: none;
      }
    }
  }
  .swatch {
    flex: none;
    width: 0.75em;
    height: 0.75em;
    background: var(--_tone);
    border-radius: 2px;
    forced-color-adjust: none;
    print-color-adjust: exact;
  }
  [part~='plot'] {
    position: relative;
    grid-area: plot;
    &.points {
      cursor: pointer;
    }
  }
  /* The library sets a size in pixels, which would not follow a layout for paper. */
  canvas {
    position: absolute;
    width: 100% !important;
    height: 100% !important;
    object-fit: contain;
  }
  [part~='stale'] canvas {
    opacity: 0.5;
    /* An answer that comes at once causes no flicker. */
    transition: opacity 0s 200ms;
  }
  .ring {
    position: absolute;
    outline: 1px solid var(--_text);
    border-radius: 2px;
    pointer-events: none;
    &.round {
      padding: 6px;
      border-radius: 50%;
      translate: -50% -50%;
    }
    [data-kind='pie'] & {
      visibility: hidden;
    }
  }
  .frame:has(td > :focus-visible) .ring {
    visibility: visible;
    outline: 2px solid var(--_text);
    outline-offset: 2px;
    box-shadow: 0 0 0 2px var(--_background);
  }
  [part='tooltip'] {
    position: absolute;
    z-index: 1;
    display: grid;
    gap: 0.15em;
    width: max-content;
    max-width: min(100%, 24em);
    padding: 0.45em 0.7em;
    font-size: 0.85em;
    overflow-wrap: anywhere;
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    box-shadow: 0 3px 12px #0003;
    pointer-events: none;
    & b {
      justify-self: start;
      font-weight: 600;
    }
    & small {
      color: var(--_muted);
    }
    & .figure {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0 0.45em;
    }
  }
  [part='table'] {
    position: absolute;
    top: 50%;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media print {
    .ring,
    [part='tooltip'] {
      display: none;
    }
  }
`;
