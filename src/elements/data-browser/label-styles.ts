import { css } from '@lit/reactive-element';

/**
 * Makes a `<label>` around a native control line up with the fields beside it. The control is out of reach of
 * `::slotted`, so this goes into the browser's own tree. It gives way to the page's rules, and to any `class`.
 */
export const labelStyles = css`
  @layer rowbind {
    data-browser:state(fields) > label:not([class]) {
      &:has(> [type='checkbox'], > [type='radio']) {
        margin-top: calc(0.875lh + 0.219em * var(--_space));
        padding-block: calc(0.7em + 0.36em * var(--_space) + 1px - 0.5lh);
      }
      &:not(:has(> [type='checkbox'], > [type='radio'], > [class])) {
        font-size: 0.875em;
        font-weight: 500;
        > :is(input, select, textarea):not([hidden], [type='hidden']) {
          display: block;
          box-sizing: border-box;
          width: 100%;
          min-height: max(26px, 1.4em + 0.72em * var(--_space) + 2px);
          margin: calc(0.219em * var(--_space)) 0 0;
          padding: 0 calc(0.3em + 0.3em * var(--_space));
          font: inherit;
          font-size: calc(1em / 0.875);
          font-weight: normal;
          color: var(--_text);
          background: var(--_background);
          border: 1px solid color-mix(in srgb, var(--_text) 20%, var(--_border));
          border-radius: var(--_radius);
        }
      }
    }
  }
`;
