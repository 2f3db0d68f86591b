import { css } from '@lit/reactive-element';

/** The look of a field's frame. What is inside the box has its styles in `editing-styles.ts`. */
export const styles = css`
  :host {
    display: block;
    min-width: 0;
  }
  :host(:disabled) {
    opacity: 0.6;
  }
  label,
  .problem {
    display: block;
    font-size: 0.875em;
    overflow-wrap: anywhere;
  }
  label {
    margin-bottom: calc(0.25em * var(--_space));
    font-weight: 500;
  }
  .required::after {
    content: ' *' / '';
    color: var(--_danger);
  }
  .box {
    position: relative;
    display: flex;
    min-height: max(26px, 1.4em + 0.72em * var(--_space) + 2px);
    background: var(--_surface);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
  .box.multiline {
    min-height: calc(4.2em + 0.72em * var(--_space) + 2px);
  }
  .problem:not(:empty) {
    margin-top: 0.25em;
    color: var(--_danger);
  }
`;
