import { css } from 'lit';

export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    gap: 0.4em;
    height: 20em;
    min-width: 0;
    padding: calc(0.5em * var(--_space)) calc(0.75em * var(--_space));
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    font-variant-numeric: tabular-nums;
    break-inside: avoid;
  }
  /* The first row has room for a filter, so that a click does not move what was clicked. */
  .frame {
    position: relative;
    display: grid;
    flex: 1;
    grid-template:
      'legend filters' minmax(max(26px, 1.7em), auto) 'plot plot' minmax(0, 1fr) / minmax(0, 1fr)
      fit-content(50%);
    gap: 0.4em 0.75em;
    min-height: 0;
    container-type: inline-size;
    contain-intrinsic-inline-size: 30em;
  }
  .filters {
    display: flex;
    grid-area: filters;
    align-items: start;
    justify-content: end;
    gap: 0.3em;
    min-width: 0;
  }
  [part='filter-chip'] {
    display: flex;
    align-items: center;
    gap: 0.3em;
    min-width: 0;
    min-height: 24px;
    padding: 0;
    padding-inline: 0.7em 0.45em;
    font-size: 0.85em;
    background: var(--_tint);
    border-color: color-mix(in srgb, var(--_accent) 40%, var(--_background));
    border-radius: 1em;
    /* A long text is cut at its start, since the value comes last. */
    & span {
      overflow: hidden;
      direction: rtl;
      text-overflow: ellipsis;
      white-space: nowrap;
      &:dir(rtl) {
        direction: ltr;
      }
    }
    & svg {
      flex: none;
      width: 1em;
      @media print {
        display: none;
      }
    }
  }
  [part='status'] {
    grid-area: plot;
    place-self: center;
    color: var(--_muted);
  }
  [part='note'] {
    font-size: 0.8em;
    color: var(--_muted);
  }
`;
