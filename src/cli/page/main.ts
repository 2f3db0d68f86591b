import '../../index.js';
import { say, sayError } from '../../elements/shared/say.js';
import type { DataError } from '../../protocol/data-error.js';
import { Catalogue } from './catalogue.js';
import { create } from './create.js';
import { adoptLanguage, page } from './language.js';
import { leave } from './leave.js';
import { pageStyles } from './page-styles.js';
import { addressOf, SourceList } from './source-list.js';
import { createWorkspace } from './workspace.js';

const { title } = document;

function showNotice(text: string): void {
  const reload = create('button', {}, say(page, 'Try again'));
  reload.addEventListener('click', () => location.reload());
  const message = create('p', { role: 'alert' }, text);
  document.body.replaceChildren(
    create('main', { class: 'notice' }, create('h1', {}, title), message, reload),
  );
}

function showSources(catalogue: Catalogue, first: string): void {
  const nameInAddress = (): string => new URLSearchParams(location.search).get('table') || first;
  const list = new SourceList(catalogue.sources, (name) => void choose(name));
  let current = createWorkspace(title, nameInAddress(), catalogue);

  /** Brings the list, the title and the address into line with the source that is open. */
  function reflect(): void {
    list.mark(current.name);
    document.title = `${catalogue.labelOf(current.name)} · ${title}`;
    if (nameInAddress() !== current.name) history.pushState(null, '', addressOf(current.name));
  }

  async function choose(name: string): Promise<void> {
    if (name !== current.name && (await leave(current.source))) {
      const next = createWorkspace(title, name, catalogue);
      current.element.replaceWith(next.element);
      current = next;
    }
    reflect();
  }

  const heading = create('p', { class: 'database', title }, title);
  document.body.replaceChildren(create('aside', {}, heading, list.element), current.element);
  addEventListener('popstate', () => void choose(nameInAddress()));
  reflect();
}

document.adoptedStyleSheets = [pageStyles];
const translated = adoptLanguage();
Catalogue.load()
  .finally(() => translated)
  .then(
    (catalogue) => {
      const { readable, sources } = catalogue;
      const first = readable.find(({ kind }) => kind === 'table') ?? readable[0] ?? sources[0];
      if (first) showSources(catalogue, first.name);
      else showNotice(say(page, 'This database has no tables or views.'));
    },
    (error: DataError) => showNotice(sayError(page, error)),
  );
