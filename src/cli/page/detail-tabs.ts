import { say } from '../../elements/shared/say.js';
import type { Field } from '../../protocol/field.js';
import type { Detail } from './catalogue.js';
import { columnFor, rememberLayout } from './columns.js';
import { create } from './create.js';
import type { KeysSwitch } from './keys-switch.js';
import { page } from './language.js';
import { leave } from './leave.js';
import { showMidnightsAsDates } from './midnights.js';
import { navigatorFor } from './navigator.js';
import { roveFocus } from './roving-focus.js';

const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

function tabFor(detail: Detail, all: readonly Detail[], id: string): HTMLButtonElement {
  const tab = create('button', { id, role: 'tab', 'aria-controls': 'detail-panel' }, detail.label);
  const ambiguous =
    detail.from === detail.source || all.some((other) => other !== detail && other.from === detail.from);
  if (ambiguous)
    tab.append(' ', create('small', {}, say(page, 'by {fields}', { fields: detail.fields.join(', ') })));
  return tab;
}

/** The linked fields are left out, since they are the same in every row. */
function shownFields({ allFields, fields }: Detail): Field[] {
  return allFields.filter(({ name }) => !fields.includes(name));
}

/** The records that refer to a master's current record: one tab for each foreign key, of which one is open. */
export function detailTabs(
  database: string,
  master: string,
  details: readonly Detail[],
  keys: KeysSwitch,
): HTMLElement {
  const tabs = details.map((detail, i) => tabFor(detail, details, `detail-tab-${i}`));
  const list = create(
    'div',
    { role: 'tablist', 'aria-label': say(page, 'Records that refer to this one') },
    ...tabs,
  );
  const panel = create('div', { id: 'detail-panel', role: 'tabpanel' });
  let source: HTMLElementTagNameMap['data-source'] | undefined;

  function open(index: number): void {
    const { from, fields, sourceFields } = details[index]!;
    const link = fields.map((field, i) => `${quote(field)}=${quote(sourceFields[i]!)}`).join(', ');
    source = create('data-source', {
      id: 'detail',
      from,
      master,
      link,
      'confirm-delete': '',
      'ignore-accents': '',
    });
    const columns = shownFields(details[index]!).map(columnFor);
    const table = create('data-table', { source: 'detail', filterable: '' }, ...columns);
    showMidnightsAsDates(source, table);
    rememberLayout(table, [database, from, ...fields]);
    panel.replaceChildren(
      source,
      navigatorFor(source, 'position insert delete save cancel import export export-xlsx'),
      keys.rule(table),
    );
    panel.setAttribute('aria-labelledby', tabs[index]!.id);
    tabs.forEach((tab, i) => {
      tab.setAttribute('aria-selected', String(i === index));
      tab.tabIndex = i === index ? 0 : -1;
    });
  }

  tabs.forEach((tab, i) => {
    tab.addEventListener('click', async () => {
      if (tab.getAttribute('aria-selected') !== 'true' && (await leave(source))) open(i);
    });
  });
  roveFocus(list, 'button', ['ArrowLeft', 'ArrowRight']);
  keys.offerFor(details.flatMap(shownFields));
  open(0);
  return create('section', { class: 'details' }, list, panel);
}
