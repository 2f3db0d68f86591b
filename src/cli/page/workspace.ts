import { say } from '../../elements/shared/say.js';
import { type Field, isOwnField } from '../../protocol/field.js';
import { batchSwitch } from './batch-switch.js';
import type { Catalogue } from './catalogue.js';
import { columnFor, rememberLayout } from './columns.js';
import { create } from './create.js';
import { detailTabs } from './detail-tabs.js';
import { KeysSwitch } from './keys-switch.js';
import { page } from './language.js';
import { navigatorFor } from './navigator.js';
import { showMidnightsAsDates } from './midnights.js';

export interface Workspace {
  readonly name: string;
  readonly element: HTMLElement;
  /** Absent for a source that cannot be read. */
  readonly source?: HTMLElementTagNameMap['data-source'];
}

const BUTTONS = 'first prev position next last insert edit delete save cancel undo redo refresh';

/** Everything that shows one source. Each source gets new elements, so no sort or filter carries over. */
export function createWorkspace(database: string, name: string, catalogue: Catalogue): Workspace {
  const reason = catalogue.reasonAgainst(name);
  if (reason !== undefined) {
    const label = catalogue.labelOf(name);
    const text = say(page, '"{source}" cannot be read: {reason}', { source: label, reason });
    const notice = [create('h1', {}, label), create('p', { role: 'alert' }, text)];
    return { name, element: create('main', { class: 'notice' }, ...notice) };
  }
  const source = create('data-source', {
    id: 'rows',
    from: name,
    live: '',
    'confirm-delete': '',
    'ignore-accents': '',
  });
  const element = create('main');
  const keys = new KeysSwitch([database, name], element);
  const table = keys.rule(create('data-table', { source: 'rows', filterable: '', groupable: '' }));
  rememberLayout(table, [database, name]);
  showMidnightsAsDates(source, table);
  let fields: readonly Field[] | undefined;
  source.addEventListener('state-change', () => {
    if (source.fields.length && source.fields !== fields) {
      table.replaceChildren(...(fields = source.fields).filter(isOwnField).map(columnFor));
      keys.offerFor(fields);
    }
  });
  element.append(
    source,
    create(
      'header',
      {},
      create('h1', {}, catalogue.labelOf(name)),
      create('data-navigator', {
        class: 'search',
        source: 'rows',
        buttons: 'find import export export-xlsx',
      }),
      create('div', { class: 'tools' }, navigatorFor(source, BUTTONS), keys.element, batchSwitch(source)),
    ),
    table,
    create(
      'section',
      { class: 'record' },
      create('h2', {}, say(page, 'Record')),
      keys.rule(create('data-browser', { source: 'rows' })),
    ),
  );
  void catalogue.detailsOf(name).then((details) => {
    if (details.length > 0) element.append(detailTabs(database, 'rows', details, keys));
  });
  return { name, element, source };
}
