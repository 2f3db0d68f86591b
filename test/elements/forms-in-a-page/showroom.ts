import { expect, fixture } from '@open-wc/testing';
import '../../../src/index.js';
import { database } from '../../support/browser/database.js';
import { until } from '../../support/browser/until.js';
import { click, controlOf, press, retype } from '../data-field/form-page.js';

const SQL = `
  create table item (
    id integer primary key, name text not null, wood integer references wood (id), qty integer, done boolean,
    made date, photo blob, size text, town text
  );
  create table wood (id integer primary key, name text);
  with recursive n(i) as (select 1 union all select i + 1 from n where i < 30)
    insert into wood select i, 'Wood ' || i || ', quarter sawn and dried in the open air for seven years' from n;
  insert into item values
    (1, 'Bench', 1, 5, 1, '2031-03-01', x'0102', 's', 'Leeds'), (2, 'Stool', 2, 6, 0, null, null, 'l', 'York')`;

const FORM = `
  <data-navigator buttons="first prev position next last insert edit delete save cancel refresh commit rollback undo redo export find"></data-navigator>
  <data-browser>
    <data-field field="name"></data-field>
    <label>Town <input name="town"></label>
    <data-field field="wood" lookup></data-field>
    <data-field field="qty"></data-field>
    <data-field field="made"></data-field>
    <data-field field="done"></data-field>
    <data-field field="size"><option value="s">Small</option><option value="l">Large</option></data-field>
    <data-field field="photo"></data-field>
  </data-browser>`;

/** Lets the test's own markup into a page that requires Trusted Types. */
const policy = window.trustedTypes?.createPolicy('showroom', { createHTML: (markup) => markup });

/** Every element under a root, inside shadow roots too. */
export function deep(root: Element | ShadowRoot): Element[] {
  return [...root.querySelectorAll('*')].flatMap((element) => [
    element,
    ...(element.shadowRoot ? deep(element.shadowRoot) : []),
  ]);
}

export function focused(): HTMLElement {
  let element = document.activeElement!;
  while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element as HTMLElement;
}

/** A navigator and a form with every kind of editor. `around` is markup in which `$form` stands for them. */
export async function showroom(around = '$form', { attributes = '', shadow = false } = {}) {
  const db = await database(SQL);
  const host = await fixture<HTMLElement>(document.createElement('div'));
  const root = shadow ? host.attachShadow({ mode: 'open' }) : host;
  const markup = around.replace(
    '$form',
    `<data-source endpoint="${db.endpoint}" from="item" confirm-delete ${attributes}>${FORM}</data-source>`,
  );
  root.innerHTML = policy?.createHTML(markup) ?? markup;
  const $ = (selector: string) => root.querySelector<HTMLElement>(selector)!;
  const source = root.querySelector('data-source')!;
  await source.settled();
  const field = (name: string) => $(`[field=${name}]`) as HTMLElementTagNameMap['data-field'];
  return {
    db,
    host,
    root,
    source,
    $,
    field,
    control: (name: string) => controlOf(field(name)),
    button: (name: string) => $('data-navigator').shadowRoot!.querySelector<HTMLElement>(`[part~=${name}]`)!,
    list: () => field('wood').shadowRoot!.querySelector<HTMLElement>('[part=list]')!,
    stored: async (column: string) =>
      (await db.query(`select ${column} from item where id = 1`))[0]?.[column],
    async keys(...keys: string[]) {
      for (const key of keys) {
        await press(key);
        await source.settled();
      }
    },
    /** Waits for one of the source's dialogs. */
    async dialog() {
      const open = () => source.shadowRoot!.querySelector('dialog');
      await until(open, 'no dialog opened');
      return open()!;
    },
  };
}

/** Types, chooses from the list and saves, then deletes through the dialog. */
export async function work({
  source,
  field,
  control,
  button,
  keys,
  stored,
  dialog,
}: Awaited<ReturnType<typeof showroom>>) {
  await retype(control('name'), 'Pew');
  await keys('Tab', 'Tab', 'ArrowDown');
  await click(field('wood').shadowRoot!.querySelector('[role=option]:nth-child(2)')!);
  await click(button('save'));
  await source.settled();
  expect([await stored('name'), await stored('wood')]).to.eql(['Pew', 10]);
  await click(button('delete'));
  await click((await dialog()).querySelector('.danger')!);
  await source.settled();
  expect([await stored('name'), control('name').value]).to.eql([undefined, 'Stool']);
}
