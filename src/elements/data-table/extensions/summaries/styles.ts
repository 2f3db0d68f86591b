import { css } from '@lit/reactive-element';

export const summaryStyles = css`
  [part~='summary-cell'] {
    display: flex;
    align-items: baseline;
    gap: 0.45em;
    font-weight: 600;
    border-color: var(--_border);
  }
  [part~='summary-cell'].end {
    justify-content: end;
  }
  [part~='summary-cell'].center {
    justify-content: center;
  }
  [part~='summary-cell'] > * {
    min-width: 0;
    overflow: clip;
    text-overflow: ellipsis;
  }
  /* Where there is too little room, the word gives way before the figure does. */
  [part='summary-kind'] {
    flex-shrink: 1000;
    font-size: 0.85em;
    font-weight: 400;
    line-height: 1.5;
    color: var(--_muted);
  }
  [part~='summary-cell'][part~='stale'] {
    font-weight: 400;
    font-style: italic;
    color: var(--_muted);
  }
  [part='summary-note'] {
    unicode-bidi: plaintext;
    padding: 0.3em 0.75em;
    font-size: 0.875em;
    color: var(--_muted);
    background: var(--_surface);
    border-top: 1px solid var(--_border);
  }
`;
