import { css } from '@lit/reactive-element';

export const styles = css`
  :host {
    display: block;
  }
  /* A form made of fields and labels is laid out. Any other markup is left as its author wrote it. */
  :host(:state(fields)) {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(15em, 100%), 1fr));
    align-content: start;
    align-items: start;
    gap: calc(0.85em * var(--_space)) 1em;
  }
  .notes,
  .wide,
  :host(:state(fields)) ::slotted(:not(data-field, label, input, select, button)),
  :host(:state(fields)) ::slotted([editor='multiline']) {
    grid-column: 1 / -1;
  }
  .notes {
    display: grid;
    gap: 0.4em;
  }
  :host(:not(:state(fields))) .notes {
    margin-top: 0.75em;
  }
  .status {
    margin: 0;
    font-style: italic;
    opacity: 0.75;
  }
`;
