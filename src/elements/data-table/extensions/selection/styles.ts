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
