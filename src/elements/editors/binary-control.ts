import { html, nothing, render, type TemplateResult } from 'lit';
import { fieldError } from '../../protocol/data-error.js';
import { sameValue } from '../../protocol/value.js';
import { say } from '../shared/say.js';
import { isPicture, fileKind, drawPicture } from '../values/pictures.js';
import type { Control, EditorContext } from './control.js';
import { saveFile } from '../shared/save-file.js';

const PREVIEW_PIXELS = 480;

/** A blob's size and picture, with buttons to replace it by a file and to save it as one. */
export class BinaryControl implements Control {
  readonly #context: EditorContext;
  /** The bytes that the preview is for, and their picture once it has been drawn. */
  #pictured: Uint8Array | undefined;
  #canvas: HTMLCanvasElement | undefined;
  /** The record for which the file chooser was opened. */
  #chosenIn: number | undefined;

  constructor(context: EditorContext) {
    this.#context = context;
    this.#render();
  }

  get input(): HTMLButtonElement {
    return this.#context.element.querySelector('button')!;
  }

  update(): void {
    const { link } = this.#context;
    const { value, excerpt } = link;
    if (isPicture(excerpt)) link.load();
    const image = value instanceof Uint8Array && fileKind(value).image ? value : undefined;
    if (!sameValue(image, this.#pictured)) {
      this.#pictured = image;
      this.#canvas = undefined;
      if (image) this.#context.waitFor(this.#draw(image));
    }
    this.#render();
  }

  handleKey(event: KeyboardEvent): boolean {
    // In a cell, Tab and Enter belong to the table: the arrows go between the buttons, and Space presses one.
    if (!this.#context.cell) return event.key === 'Enter';
    if (!event.key.startsWith('Arrow')) return false;
    event.preventDefault();
    this.#context.element.querySelector<HTMLElement>('button:not(:focus)')!.focus();
    return true;
  }

  #render(): void {
    const { host, element, link, description } = this.#context;
    const { value, excerpt } = link;
    const size = excerpt
      ? description.excerptText(excerpt)
      : description.format(value ?? null) || this.#context.hint();
    // The buttons are not `disabled`, which would take the focus away between records.
    const button = (label: string, enabled: boolean, action: () => void): TemplateResult =>
      html`<button
        type="button"
        part="button"
        aria-disabled=${enabled ? nothing : 'true'}
        @click=${action}
        .textContent=${label}
      ></button>`;
    render(
      html`<div class="blob" role="group" aria-label=${link.field.label}>
        <figure part="preview" ?hidden=${!this.#canvas}>${this.#canvas}</figure>
        <span><bdi class=${value === null ? 'note' : ''}>${size}</bdi></span>
        ${button(say(host, 'Upload'), link.writable, () => this.#chooseFile())}
        ${button(say(host, 'Download'), value !== null, () => this.#context.waitFor(this.#save()))}
        <input
          type="file"
          hidden
          @change=${(event: Event) => this.#onFile(event.target as HTMLInputElement)}
        />
      </div>`,
      element,
    );
  }

  #chooseFile(): void {
    const { element, link } = this.#context;
    this.#chosenIn = link.recordEpoch;
    if (link.writable) element.querySelector('input')!.click();
  }

  #onFile(chooser: HTMLInputElement): void {
    const [file] = chooser.files ?? [];
    if (file) this.#context.waitFor(this.#upload(file, this.#chosenIn ?? this.#context.link.recordEpoch));
    // Otherwise choosing the same file again would not count as a change.
    chooser.value = '';
  }

  async #draw(bytes: Uint8Array): Promise<void> {
    const canvas = await drawPicture(bytes, PREVIEW_PIXELS);
    if (!canvas || bytes !== this.#pictured) return;
    const { host, link } = this.#context;
    canvas.ariaLabel = say(host, 'Picture in {field}', { field: link.field.label });
    this.#canvas = canvas;
  }

  async #upload(file: File, recordEpoch: number): Promise<void> {
    const { link } = this.#context;
    const bytes = await file.arrayBuffer().catch(() => undefined);
    // The file was meant for the record that was current when it was asked for.
    if (link.recordEpoch !== recordEpoch) return;
    const parse = (): Uint8Array => {
      if (bytes) return new Uint8Array(bytes);
      throw fieldError(link.field, 'The file "{name}" could not be read.', { name: file.name });
    };
    link.type(file.name, parse, false);
    link.commit();
  }

  async #save(): Promise<void> {
    const { link } = this.#context;
    const { recordEpoch } = link;
    await link.loading;
    link.load(true);
    await link.loading;
    const { value } = link;
    if (link.recordEpoch !== recordEpoch || value === null || value === undefined) return;
    const bytes = value instanceof Uint8Array ? value : new TextEncoder().encode(String(value));
    // With any other type, a browser might open the bytes as a page of this origin.
    const file = new Blob([bytes as BlobPart], { type: 'application/octet-stream' });
    saveFile(file, `${link.field.name}.${fileKind(bytes).extension}`);
  }
}
