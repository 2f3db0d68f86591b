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
    margin-bottom: 0.25em;
    font-weight: 500;
  }
  .required::after {
    content: ' *' / '';
    color: var(--_danger);
  }
  .box {
    position: relative;
    display: flex;
    min-height: calc(2.12em + 2px);
    background: var(--_surface);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
  .box.multiline {
    min-height: calc(4.92em + 2px);
  }
  .problem:not(:empty) {
    margin-top: 0.25em;
    color: var(--_danger);
  }
`;
