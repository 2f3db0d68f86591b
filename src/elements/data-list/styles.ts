import { css } from 'lit';
import { TONED, toneSign, toneStyles } from '../data-rule/tone-styles.js';

// The items are the host's grid items, so a page lays out cards with `grid-template-columns` on the list itself.
const list = css`
  :host {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: calc(0.5em * var(--_space));
  }
  [part='items'] {
    display: contents;
  }
  :host > :not([part='items']) {
    grid-column: 1 / -1;
  }
  [part~='item'] {
    display: flex;
    align-items: baseline;
    gap: 0.6em;
    padding: calc(0.6em * var(--_space)) 0.8em;
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    break-inside: avoid;
  }
  ::slotted(div) {
    flex: 1;
    min-width: 0;
  }
  [part~='item']${TONED} {
    border-color: color-mix(in srgb, var(--_tone) 45%, var(--_background));
  }
  [part~='item']${TONED}::after {
    ${toneSign}
  }
  [part~='item'][part~='muted'] {
    color: var(--_muted);
  }
  [part~='item'][part~='pending'] {
    border-style: dashed;
  }
  [part~='item'][part~='deleted'] {
    text-decoration: line-through;
  }
  @media screen {
    [part~='item'][part~='current'] {
      border-color: var(--_accent);
      box-shadow: 0 0 0 1px var(--_accent);
      @media (forced-colors) {
        border-color: Highlight;
      }
    }
    [part~='item'][part~='selected'] {
      background: var(--_tint);
    }
    [part='printed-note'] {
      display: none;
    }
  }
  [part='check'] {
    flex: none;
    width: 1em;
    height: 1em;
    margin: 0;
    font: inherit;
    translate: 0 0.12em;
    accent-color: var(--_accent);
    outline-offset: 1px;
    @media (pointer: coarse) {
      width: 24px;
      height: 24px;
      translate: 0 5px;
    }
  }
  [part='selection-bar'] {
    display: flex;
    align-items: baseline;
    gap: 0.6em;
    min-height: 24px;
    padding-inline: calc(0.8em + 1px);
  }
  [part~='status'] {
    font-style: italic;
    opacity: 0.75;
  }
  @media print {
    :host {
      height: auto !important;
      max-height: none !important;
      overflow: visible !important;
    }
    [part='check'],
    [part='selection-bar'],
    [part='more'] {
      display: none;
    }
  }
`;

export const styles = [toneStyles((tone) => `[part~='${tone}']`), list];

/** For the copies, which are in the page's own tree. It gives way to the page's rules. */
export const contentStyles = css`
  @layer rowbind {
    data-list {
      ${toneStyles((tone) => `[data-tone='${tone}']`)}
      [data-tone] {
        color: var(--_tone);
      }
      [data-tone]:not(data-field)::before {
        ${toneSign}
        margin-inline-end: 0.35em;
      }
      > div > data-field + data-field {
        margin-block-start: 0.5em;
      }
      [data-stale] {
        font-style: italic;
        text-decoration: underline dotted;
      }
    }
  }
`;
