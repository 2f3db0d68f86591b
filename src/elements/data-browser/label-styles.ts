import { css } from '@lit/reactive-element';

/**
 * Makes a `<label>` around a native control line up with the fields beside it. The control is out of reach of
 * `::slotted`, so this goes into the browser's own tree. It gives way to the page's rules, and to any `class`.
 */
const labelStyles = css`
  @layer rowbind {
    data-browser:state(fields) > label:not([class]) {
      &:has(> [type='checkbox'], > [type='radio']) {
        margin-top: calc(0.875lh + 0.22em);
        padding-block: calc(1.06em + 1px - 0.5lh);
      }
      &:not(:has(> [type='checkbox'], > [type='radio'], > [class])) {
        font-size: 0.875em;
        font-weight: 500;
        > :is(input, select, textarea):not([hidden], [type='hidden']) {
          display: block;
          box-sizing: border-box;
          width: 100%;
          min-height: calc(2.12em + 2px);
          margin: 0.219em 0 0;
          padding: 0.2em 0.6em;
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

export function adoptLabelStyles(browser: Element): void {
  const sheets = (browser.getRootNode() as Partial<ShadowRoot>).adoptedStyleSheets;
  if (!sheets?.includes(labelStyles.styleSheet!)) sheets?.unshift(labelStyles.styleSheet!);
}
