import { css } from 'lit';

export const layoutStyles = css`
  /* A finger that moves sideways on a header drags it. */
  [part~='header'] {
    touch-action: pan-y pinch-zoom;
  }
  [part='menu-button'] {
    display: none;
    flex: none;
    width: 24px;
    height: calc(var(--_row) - 1px);
    margin-inline: -0.2em -0.3em;
    padding: 0;
    color: var(--_muted);
    background: none;
    border: 0;
    border-radius: 0;
    place-content: center;
  }
  /* On the side that the label is not, so that the label stays where it is. */
  [part='menu-button'].first {
    order: -1;
    margin-inline: -0.3em -0.2em;
  }
  [part='menu-button']:is(:hover, [aria-expanded='true']) {
    color: var(--_accent);
  }
  [part='menu-button']::before {
    content: '';
    width: 3px;
    height: 3px;
    background: currentColor;
    border-radius: 50%;
    box-shadow:
      0 -5px,
      0 5px;
    forced-color-adjust: none;
  }
  [part~='header']:is(:hover:not(:has([data-own]:hover)), :focus) > .menu-button,
  [part='menu-button'][aria-expanded='true'] {
    display: grid;
  }
  @media (hover: none) {
    [part='menu-button'] {
      display: grid;
    }
  }
  .dragging,
  .dragging [aria-colindex],
  .dragging [aria-colindex] * {
    cursor: grabbing;
  }
  .dragging [part='menu-button'] {
    visibility: hidden;
  }
  [part='drop-mark'],
  [part='drag-label'] {
    position: absolute;
    z-index: 5;
    translate: -50%;
    pointer-events: none;
  }
  [part='drop-mark'] {
    top: 0;
    border-left: 3px solid var(--_accent);
  }
  [part='drag-label'] {
    top: calc(var(--_row) * 0.6);
    max-width: 16em;
    padding: 0.25em 0.75em;
    overflow: clip;
    font-weight: 600;
    white-space: nowrap;
    text-overflow: ellipsis;
    border-color: var(--_accent);
  }
`;
