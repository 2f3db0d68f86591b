import type { PropertyValues } from '@lit/reactive-element';
import { render, type RootPart } from 'lit/html.js';
import { RowbindElement } from './rowbind-element.js';

/** The base of the elements that draw with lit's templates. */
export abstract class TemplateElement extends RowbindElement {
  #part: RootPart | undefined;

  protected abstract render(): unknown;

  protected override update(changed: PropertyValues): void {
    const content = this.render();
    super.update(changed);
    this.#part = render(content, this.renderRoot, { host: this, isConnected: this.isConnected });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#part?.setConnected(true);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#part?.setConnected(false);
  }
}
