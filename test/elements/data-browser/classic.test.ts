import { expect } from '@open-wc/testing';
import { forEachEngine } from '../../support/browser/database.js';
import { classicSql } from '../../support/classic.js';
import { formPage, retype } from '../data-field/form-page.js';

/** For each typed field: what is typed, which is also what shows afterwards, and the value. */
const ENTRIES = {
  anint: ['-2147483648', -2147483648],
  avarchar: [` it's "ü" \\ `, ` it's "ü" \\ `],
  areal: ['-3.14159', -3.14159],
  anamount: ['999,999,999,999.99', '999999999999.99'],
  adate: ['02/29/2032', '2032-02-29'],
  atime: ['11:59:58 PM', '23:59:58'],
  adatetime: ['03/09/2031 2:30:01 AM', '2031-03-09T02:30:01'],
  atext: ['NULL', 'NULL'],
} as const;
const BYTES = Uint8Array.from({ length: 3000 }, (_, i) => i % 256);

forEachEngine('the classic test database in a generated form', (engine) => {
  async function open() {
    const page = await formPage('<data-browser></data-browser>', classicSql(engine), { engine });
    const texts = () => Object.keys(ENTRIES).map((name) => page.control(name).value.replace(/\u202f/g, ' '));
    return { ...page, texts };
  }

  async function fillIn({ source, field, control, keys }: Awaited<ReturnType<typeof open>>) {
    for (const [name, [text]] of Object.entries(ENTRIES)) await retype(control(name), text);
    const chooser = field('ablob').shadowRoot!.querySelector<HTMLInputElement>('[type=file]')!;
    const transfer = new DataTransfer();
    transfer.items.add(new File([BYTES], 'bytes'));
    chooser.files = transfer.files;
    chooser.dispatchEvent(new Event('change'));
    await source.settled();
    control('anbool').focus();
    await keys(' ', 'Enter');
    expect([source.error?.message, source.mode]).to.eql([undefined, 'browse']);
  }

  async function expectEntries({ source, texts }: Awaited<ReturnType<typeof open>>) {
    await source.refresh();
    await source.settled();
    const values = Object.fromEntries(Object.entries(ENTRIES).map(([name, [, value]]) => [name, value]));
    expect(source.record!.toObject()).to.include({ ...values, anbool: true });
    expect(texts()).to.eql(Object.values(ENTRIES).map(([text]) => text));
    expect(await source.load('ablob')).to.eql(BYTES);
  }

  it('shows every column type, and changes nothing in passing', async () => {
    const { source, control, keys, texts } = await open();
    expect(texts()).to.eql([
      '0',
      '',
      '1.2346',
      '0.00',
      '02/01/1903',
      '4:05:06 AM',
      '08/07/1909 10:11:12 AM',
      '',
    ]);
    control('id').focus();
    await keys(...Array(10).fill('Tab'));
    expect(source.mode).to.equal('browse');
  });

  it('saves every column type, and reads it back unchanged', async () => {
    const page = await open();
    await fillIn(page);
    await expectEntries(page);
  });

  it('inserts every column type, and reads it back unchanged', async () => {
    const page = await open();
    await page.source.insert();
    await page.source.settled();
    await fillIn(page);
    await expectEntries(page);
    expect(page.control('id').value).to.equal('2');
  });

  it('leaves every other column as it is', async () => {
    const { db, control, keys } = await open();
    const [before] = await db.query('select * from master');
    await retype(control('anint'), '1');
    await keys('Enter');
    expect(await db.query('select * from master')).to.eql([{ ...before, anint: 1 }]);
  });

  it('sets every column type to NULL', async () => {
    const { db, source, field, keys } = await open();
    for (const { name } of source.fields.slice(1)) {
      field(name).focus();
      await keys('Control+Delete');
    }
    await source.save();
    expect(Object.values((await db.query('select * from master'))[0]!)).to.eql([1, ...Array(10).fill(null)]);
  });
});
