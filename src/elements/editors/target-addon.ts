import { html, nothing, render } from 'lit';
import { icon } from '../shared/icon.js';
import { say } from '../shared/say.js';
import { linkOf } from '../values/links.js';
import { pictureAddress } from '../values/pictures.js';
import type { EditorContext, TextBoxAddon } from './control.js';

const ARROW_OUT = 'M7 3.5H3V13h9.5V9M9.5 2.5h4v4M13.5 2.5 7.5 8.5';

/** Beside an address in a form: a link that opens it, or the picture that it names. */
export class TargetAddon implements TextBoxAddon {
  readonly #context: EditorContext;
  #picture: string | undefined;

  constructor(context: EditorContext) {
    this.#context = context;
  }

  update(): void {
    const { host, element, link } = this.#context;
    const { field, value } = link;
    const href = linkOf(field, value);
    const label = say(host, 'Open {field}', { field: field.label });
    // An address that is half typed is not worth a request.
    if (!link.isTyping) this.#picture = field.format === 'image' ? pictureAddress(value) : undefined;
    const target = field.format === 'url' ? '_blank' : nothing;
    const opener = html`<a
      class="side picker"
      part="button"
      href=${href!}
      target=${target}
      rel="noreferrer"
      title=${label}
      aria-label=${label}
      >${icon(ARROW_OUT)}</a
    >`;
    const picture = html`<img
      part="preview"
      class="thumbnail"
      alt=${say(host, 'Picture in {field}', { field: field.label })}
      referrerpolicy="no-referrer"
      src=${this.#picture!}
    />`;
    render(href ? opener : this.#picture ? picture : nothing, element);
  }

  handleKey({ key, target }: KeyboardEvent): boolean {
    return key === 'Enter' && (target as Element).localName === 'a';
  }
}
