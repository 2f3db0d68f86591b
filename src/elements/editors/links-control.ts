import { html, nothing, render, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { LookupChoice } from '../../binding/lookups/lookup.js';
import { codeOf } from '../../binding/values/plain-text.js';
import { fromLinkList, toLinkList } from '../../protocol/link-list.js';
import { announce } from '../announcing/announce.js';
import { say } from '../shared/say.js';
import type { Control, EditorContext } from './control.js';
import { LookupList } from './lookup-list.js';
import type { LookupTarget } from './lookup-target.js';

/** Many-to-many: a chip for each record that this one is linked to, and a box that searches for more. */
export class LinksControl implements Control, LookupTarget {
  readonly input = Object.assign(document.createElement('input'), { autocomplete: 'off', spellcheck: false });
  readonly cancelled = false;
  readonly #chips = Object.assign(document.createElement('div'), { className: 'chips', role: 'list' });
  readonly #context: EditorContext;
  readonly #list: LookupList;
  #recordEpoch: number;

  constructor(context: EditorContext) {
    this.#context = context;
    this.#recordEpoch = context.link.recordEpoch;
    context.element.append(this.#chips, this.input);
    this.#list = new LookupList(context, this.input, this);
  }

  get typed(): string | undefined {
    return this.input.value || undefined;
  }

  /** `undefined` until a long list has been loaded. Changing it before then would drop links. */
  get #keys(): string[] | undefined {
    const { value } = this.#context.link;
    return value === undefined ? value : fromLinkList(value);
  }

  has({ key }: LookupChoice): boolean {
    return !!this.#keys?.includes(codeOf(key));
  }

  /** Choosing a linked record from the whole list unlinks it. Typing its name does not. */
  take(choice: LookupChoice): void {
    const unlinks = this.has(choice) && !this.typed;
    this.input.value = '';
    this.#link(codeOf(this.#context.description.offered!.choose(choice)), !unlinks);
  }

  leave(): void {
    const match = this.typed && this.#context.description.offered!.match(this.typed);
    if (match) this.take(match);
    this.input.value = '';
  }

  update(): void {
    const { link, description } = this.#context;
    if (link.recordEpoch !== this.#recordEpoch) this.input.value = '';
    this.#recordEpoch = link.recordEpoch;
    link.load();
    const { compare } = new Intl.Collator(description.options.locale);
    const chips = (this.#keys ?? [])
      .map((key) => ({ key, label: this.#labelOf(key) }))
      .sort((a, b) => compare(a.label, b.label));
    render(
      repeat(
        chips,
        ({ key }) => key,
        ({ key, label }) => this.#chip(key, label),
      ),
      this.#chips,
    );
    this.#chips.hidden = !chips.length;
    this.input.readOnly = !link.writable || !this.#keys;
    this.input.placeholder = link.writable ? (link.field.placeholder ?? say(this.#context.host, 'Add…')) : '';
    this.#list.update();
  }

  replace(text: string): void {
    this.input.value = text;
    this.input.dispatchEvent(new Event('input'));
  }

  handleKey(event: KeyboardEvent): boolean {
    const { key, target } = event;
    const stops = [...this.#chips.querySelectorAll<HTMLElement>('button'), this.input];
    const at = stops.indexOf(target as HTMLElement);
    const onChip = at >= 0 && target !== this.input;
    if (!onChip && this.#list.handleKey(event)) return true;
    if (this.typed) return false;
    const step =
      (Number(key === 'ArrowRight') - Number(key === 'ArrowLeft')) *
      (this.input.matches(':dir(rtl)') ? -1 : 1);
    if (step) stops[at + step]?.focus();
    else if (onChip && /^(Delete|Backspace|Enter)$/.test(key)) stops[at]!.click();
    // A key that is held down to clear the text must not go on to the links.
    else if (key === 'Backspace' && !event.repeat) stops.at(-2)?.click();
    else return false;
    event.preventDefault();
    return true;
  }

  commit(): boolean {
    this.#list.commit();
    return true;
  }

  dispose(): void {
    this.#list.dispose();
  }

  #labelOf(key: string): string {
    const label = this.#context.description.lookup!.label(key);
    return label === undefined ? '…' : (label ?? key);
  }

  #link(key: string, linked: boolean): void {
    const { host, link } = this.#context;
    const keys = this.#keys;
    if (!keys || !link.writable) return;
    link.enter(toLinkList(linked ? [...keys, key] : keys.filter((each) => each !== key)));
    const args = { name: this.#labelOf(key) };
    announce(host, linked ? say(host, '{name} added.', args) : say(host, '{name} removed.', args));
  }

  #chip(key: string, label: string): TemplateResult {
    const { host, link } = this.#context;
    const remove = (): void => {
      this.input.focus();
      this.#link(key, false);
    };
    const button = html`<button
      type="button"
      part="button"
      tabindex="-1"
      aria-label=${say(host, 'Remove {name}', { name: label })}
      @click=${remove}
    ></button>`;
    return html`<span part="chip" role="listitem"
      ><bdi>${label}</bdi>${link.writable ? button : nothing}</span
    >`;
  }
}
