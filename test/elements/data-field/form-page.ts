import { fixture } from '@open-wc/testing';
import '../../../src/elements/data-browser/data-browser.js';
import type { DataField } from '../../../src/elements/data-field/data-field.js';
import '../../../src/elements/data-source/data-source.js';
import { sendKeys, sendMouse } from '../../support/browser/commands.js';
import { database } from '../../support/browser/database.js';

export const PLANTS = `
  create table plant (
    id integer primary key, name varchar(12) not null, note text, qty integer, price decimal(8,3),
    hardy boolean, sown date, size varchar(1) default 'm'
  );
  insert into plant values
    (1, 'Fern', null, 5, 1234.5, 1, '2031-03-01', 's'),
    (2, 'Moss', 'damp', null, 2, null, null, 'x');`;

/** The control inside a field's editor. */
export function controlOf(field: DataField) {
  return field.shadowRoot!.querySelector<HTMLInputElement>('[part~=control]')!;
}

export function errorOf(field: DataField) {
  return field.shadowRoot!.querySelector('[part~=error]')!.textContent.trim();
}

export async function press(...keys: string[]) {
  for (const chord of keys) {
    const [key, ...modifiers] = chord.split('+').reverse();
    for (const down of modifiers) await sendKeys({ down });
    await sendKeys({ press: key! });
    for (const up of modifiers) await sendKeys({ up });
  }
}

export async function click(element: Element) {
  element.scrollIntoView({ block: 'nearest' });
  const { x, y, width, height } = element.getBoundingClientRect();
  await sendMouse({ type: 'click', position: [Math.round(x + width / 2), Math.round(y + height / 2)] });
}

/** Types over whatever a control holds. */
export async function retype(control: HTMLInputElement, text: string) {
  control.focus();
  control.select();
  await sendKeys(text ? { type: text } : { press: 'Backspace' });
}

/** Markup inside a source on a fresh database, whose first table it shows. */
export async function formPage(markup: string, sql = PLANTS, options: Parameters<typeof database>[1] = {}) {
  const db = await database(sql, options);
  const from = /create table "?(\w+)/i.exec(sql)![1];
  const root = await fixture<HTMLElement>(
    `<div><data-source id="s" endpoint="${db.endpoint}" from="${from}">${markup}</data-source></div>`,
  );
  const source = root.querySelector('data-source')!;
  const browser = root.querySelector('data-browser')!;
  await source.settled();
  const field = (name: string) =>
    (root.querySelector<DataField>(`data-field[field="${name}"]`) ??
      browser.shadowRoot!.querySelector<DataField>(`data-field[field="${name}"]`))!;
  return {
    db,
    root,
    source,
    browser,
    field,
    control: (name: string) => controlOf(field(name)),
    native: (selector: string) => root.querySelector<HTMLInputElement>(selector)!,
    /** One value of the first row, as the database holds it. */
    stored: async (column: string) =>
      Object.values((await db.query(`select ${column} from "${from}" order by id`))[0]!)[0],
    /** Presses keys, and waits for all that follows from them. */
    keys: async (...keys: string[]) => {
      await press(...keys);
      await source.settled();
    },
  };
}

/** A `<data-field>` for each name. */
export function fields(...names: string[]) {
  return names.map((name) => `<data-field field="${name}"></data-field>`).join('');
}

/** Holds back a source's requests of one operation, until `release` is called. */
export function holdRequests(source: HTMLElementTagNameMap['data-source'], op: string) {
  let release!: () => void;
  const gate = new Promise<void>((resolve) => (release = resolve));
  const requests: Record<string, unknown>[] = [];
  source.fetch = async (url, init) => {
    const request = JSON.parse(init!.body as string);
    if (request.op === op) {
      requests.push(request);
      await gate;
    }
    return fetch(url, init);
  };
  return { release, requests };
}
