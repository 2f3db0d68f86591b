import { css } from '@lit/reactive-element';

export const selectionStyles = css`
  [part='grid'] {
    --_selected: var(--rowbind-selection, color-mix(in srgb, var(--_accent) 22%, var(--_background)));
  }
  /* Beside a range, the tint of the current row would pass for more of it. */
  [part~='row'][part~='current'][aria-selected='false'] {
    --_fill: var(--_background);
  }
  [part~='cell'][part~='selected'],
  [part~='row'][part~='selected'] > [part~='row-header'] {
    background-color: var(--_selected);
    border-color: color-mix(in srgb, var(--_text) 10%, var(--_selected));
  }
  [part~='row'][part~='selected'] > [part~='row-header'],
  [part~='selected'][part~='null'] {
    color: color-mix(in srgb, var(--_text) 80%, var(--_background));
  }
  [part='progress'] {
    position: absolute;
    z-index: 5;
    inset: auto 1em 1.5em;
    display: flex;
    align-items: center;
    gap: 0.75em;
    max-width: 26em;
    min-height: 2.9em;
    margin-inline: auto;
    padding: 0.4em 0.9em;
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    box-shadow: var(--_shadow);
  }
  [part='progress'] > progress {
    flex: 1;
    min-width: 0;
    accent-color: var(--_accent);
  }
  @media (forced-colors: active) {
    [part~='cell'][part~='selected'],
    [part~='row'][part~='selected'] > [part~='row-header'] {
      forced-color-adjust: none;
      color: HighlightText;
      background: Highlight;
      outline-color: HighlightText;
      outline-offset: -4px;
    }
  }
`;
