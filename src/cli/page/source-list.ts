import { say } from '../../elements/shared/say.js';
import { phrase } from '../../protocol/phrase.js';
import type { Listing } from './catalogue.js';
import { create } from './create.js';
import { page } from './language.js';
import { roveFocus } from './roving-focus.js';

const HEADINGS = { table: phrase('Tables'), view: phrase('Views'), query: phrase('Queries') };

export const addressOf = (name: string): string => `?${new URLSearchParams({ table: name })}`;

/** The sources to choose from: a list of links, and in its place on a narrow screen a drop-down. */
export class SourceList {
  readonly element = create('nav', { 'aria-label': say(page, 'Tables') });
  readonly #select = create('select', { 'aria-label': say(page, 'Table') });
  readonly #links = new Map<string, HTMLAnchorElement>();

  constructor(sources: readonly Listing[], choose: (name: string) => void) {
    for (const [kind, template] of Object.entries(HEADINGS)) {
      const heading = say(page, template);
      const listed = sources.filter((source) => source.kind === kind);
      if (listed.length === 0) continue;
      const items = listed.map((source) => create('li', {}, this.#link(source, choose)));
      const options = listed.map(({ name, label = name, unreadable }) =>
        create(
          'option',
          { value: name },
          unreadable === undefined ? label : say(page, '{source} (cannot be read)', { source: label }),
        ),
      );
      this.element.append(create('h2', {}, heading), create('ul', {}, ...items));
      this.#select.append(create('optgroup', { label: heading }, ...options));
    }
    this.element.append(this.#select);
    this.#select.addEventListener('change', () => choose(this.#select.value));
    roveFocus(this.element, 'a', ['ArrowUp', 'ArrowDown']);
  }

  /** Marks the source that is open. */
  mark(name: string): void {
    this.#select.value = name;
    const tabStop = this.#links.get(name) ?? this.element.querySelector('a');
    for (const [each, link] of this.#links) {
      link.setAttribute('aria-current', each === name ? 'page' : 'false');
      link.tabIndex = link === tabStop ? 0 : -1;
    }
    tabStop?.scrollIntoView({ block: 'nearest' });
  }

  #link({ name, label = name, unreadable }: Listing, choose: (name: string) => void): HTMLAnchorElement {
    const link = create('a', { href: addressOf(name), title: label }, label);
    if (unreadable !== undefined) {
      link.title = say(page, '"{source}" cannot be read: {reason}', { source: label, reason: unreadable });
      link.append(' ', create('small', {}, unreadable));
    }
    link.addEventListener('click', (event) => {
      // With a modifier the browser opens another tab or window.
      if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
      event.preventDefault();
      choose(name);
    });
    this.#links.set(name, link);
    return link;
  }
}
