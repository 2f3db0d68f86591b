import { fromBase64 } from '../../protocol/base64.js';
import { fieldError } from '../../protocol/data-error.js';
import { sameValue } from '../../protocol/value.js';
import { say } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import { excerptText } from '../values/cell-text.js';
import { setText } from '../shared/set-text.js';
import { add, type Control, type EditorContext } from './control.js';
import { fileKind } from './file-kind.js';
import { saveFile } from './save-file.js';

/** A larger image is not fetched just to be looked at. */
const PREVIEW_BYTES = 4_000_000;
const PREVIEW_PIXELS = 480;

/** A blob's size and picture, with buttons to replace it by a file and to save it as one. */
export class BinaryControl implements Control {
  readonly input: HTMLButtonElement;
  readonly #context: EditorContext;
  readonly #figure: HTMLElement;
  readonly #size: HTMLElement;
  readonly #download: HTMLButtonElement;
  #pictured: Uint8Array | undefined;

  constructor(context: EditorContext) {
    const { element, label, link } = context;
    this.#context = context;
    const group = add(element, 'div', { class: 'blob', role: 'group', 'aria-label': label });
    this.#figure = add(group, 'figure', { part: 'preview', hidden: '' });
    this.#size = add(add(group, 'span'), 'bdi');
    this.input = add(group, 'button', { type: 'button', part: 'button' });
    this.#download = add(group, 'button', { type: 'button', part: 'button' });
    const chooser = add(group, 'input', { type: 'file', hidden: '' });
    let chosenIn: number | undefined;
    this.input.addEventListener('click', () => {
      chosenIn = link.visit;
      if (link.writable) chooser.click();
    });
    chooser.addEventListener('change', () => {
      const [file] = chooser.files ?? [];
      if (file) context.waitFor(this.#upload(file, chosenIn ?? link.visit));
      // Otherwise choosing the same file again would not count as a change.
      chooser.value = '';
    });
    this.#download.addEventListener('click', () => context.waitFor(this.#save()));
  }

  update(): void {
    const { host, link, text, presentation } = this.#context;
    const { value, excerpt } = link;
    setText(this.input, say(host, 'Upload'));
    setText(this.#download, say(host, 'Download'));
    this.#size.className = value === null ? 'note' : '';
    this.#size.textContent = excerpt
      ? excerptText(host, excerpt, presentation.locale)
      : text.format(value ?? null) || this.#context.hint();
    // Not `disabled`, which would take the focus away between records.
    setAttribute(this.input, 'aria-disabled', !link.writable && 'true');
    setAttribute(this.#download, 'aria-disabled', value === null && 'true');
    if (excerpt?.binary && excerpt.size <= PREVIEW_BYTES && fileKind(fromBase64(excerpt.preview)).image)
      link.load();
    const image = value instanceof Uint8Array && fileKind(value).image ? value : undefined;
    if (sameValue(image, this.#pictured)) return;
    this.#pictured = image;
    this.#figure.hidden = true;
    if (image) this.#context.waitFor(this.#draw(image));
  }

  handleKey(event: KeyboardEvent): boolean {
    // In a cell, Tab and Enter belong to the table: the arrows go between the buttons, and Space presses one.
    if (!this.#context.cell) return event.key === 'Enter';
    if (!event.key.startsWith('Arrow')) return false;
    event.preventDefault();
    (event.target === this.input ? this.#download : this.input).focus();
    return true;
  }

  /** A canvas needs no URL, so it works under any content security policy, and it can only ever show pixels. */
  async #draw(bytes: Uint8Array): Promise<void> {
    const bitmap = await createImageBitmap(new Blob([bytes as BlobPart])).catch(() => undefined);
    if (!bitmap || bytes !== this.#pictured) return bitmap?.close();
    const { host, label } = this.#context;
    const scale = Math.min(1, PREVIEW_PIXELS / Math.max(bitmap.width, bitmap.height));
    this.#figure.replaceChildren();
    const canvas = add(this.#figure, 'canvas', {
      role: 'img',
      'aria-label': say(host, 'Picture in {field}', { field: label }),
    });
    canvas.width = Math.ceil(bitmap.width * scale);
    canvas.height = Math.ceil(bitmap.height * scale);
    canvas.getContext('2d')?.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
    bitmap.close();
    this.#figure.hidden = false;
  }

  async #upload(file: File, visit: number): Promise<void> {
    const { link } = this.#context;
    const bytes = await file.arrayBuffer().catch(() => undefined);
    // The file was meant for the record that was current when it was asked for.
    if (link.visit !== visit) return;
    const parse = (): Uint8Array => {
      if (bytes) return new Uint8Array(bytes);
      throw fieldError(link.field, 'The file "{name}" could not be read.', { name: file.name });
    };
    link.type(file.name, parse, false);
    link.commit();
  }

  async #save(): Promise<void> {
    const { link } = this.#context;
    const { visit } = link;
    await link.loading;
    link.load(true);
    await link.loading;
    const { value } = link;
    if (link.visit !== visit || value === null || value === undefined) return;
    const bytes = value instanceof Uint8Array ? value : new TextEncoder().encode(String(value));
    // With any other type, a browser might open the bytes as a page of this origin.
    const file = new Blob([bytes as BlobPart], { type: 'application/octet-stream' });
    saveFile(file, `${link.field.name}.${fileKind(bytes).extension}`);
  }
}
