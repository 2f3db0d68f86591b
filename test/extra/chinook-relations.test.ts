import assert from 'node:assert/strict';
import { it } from 'node:test';
import { settled } from '../support/browser/page.js';
import {
  alerts,
  appearing,
  chooseOption,
  eventually,
  Grid,
  press,
  typeRecord,
} from '../support/browser/user.js';
import { forEachEngine } from '../support/engines.js';
import { visitChinook } from './chinook-site.js';

const INVOICES = `
  <data-source id="customers" from="Customer"></data-source>
  <data-source id="invoices" from="Invoice" master="customers"></data-source>
  <data-source id="lines" from="InvoiceLine" master="invoices"></data-source>
  <data-table source="customers"><data-column field="LastName" label="Name"></data-column></data-table>
  <data-table source="invoices"><data-column field="InvoiceId" label="Id"></data-column></data-table>
  <data-table source="lines">
    <data-column field="TrackId" label="Track" lookup width="280"></data-column>
    <data-column field="UnitPrice" label="Price"></data-column>
    <data-column field="Quantity" label="Quantity"></data-column>
  </data-table>`;

const ENTRY = `
  <data-source id="customers" from="Customer" sort="LastName"></data-source>
  <data-source id="invoices" from="Invoice" master="customers"></data-source>
  <data-source id="lines" from="InvoiceLine" master="invoices"></data-source>
  <data-navigator id="first" source="customers" buttons="insert"></data-navigator>
  <data-browser source="customers">
    <data-field field="CustomerId"></data-field>
    <data-field field="FirstName"></data-field>
    <data-field field="LastName"></data-field>
    <data-field field="Email"></data-field>
  </data-browser>
  <data-navigator source="invoices" buttons="insert"></data-navigator>
  <data-table source="invoices">
    <data-column field="InvoiceId"></data-column>
    <data-column field="InvoiceDate"></data-column>
    <data-column field="Total"></data-column>
  </data-table>
  <data-navigator source="lines" buttons="insert"></data-navigator>
  <data-table source="lines">
    <data-column field="InvoiceLineId"></data-column>
    <data-column field="TrackId" lookup></data-column>
    <data-column field="UnitPrice"></data-column>
    <data-column field="Quantity"></data-column>
  </data-table>`;

const JOINED = `
  <data-source id="tracks" from="AlbumTracks" params="[1]"></data-source>
  <data-table source="tracks">
    <data-column field="Name" label="Track" width="300"></data-column>
    <data-column field="Album" label="Album" width="300"></data-column>
    <data-column field="ArtistId" label="Artist"></data-column>
    <data-column field="MediaTypeId" label="Medium"></data-column>
  </data-table>`;

const JOINED_SOURCES = {
  AlbumTracks: {
    query: `select t.TrackId, t.Name, t.MediaTypeId, a.AlbumId, a.Title as Album, a.ArtistId
            from Track t join Album a on a.AlbumId = t.AlbumId where a.ArtistId = ?`,
    write: true,
    tables: [
      { table: 'Track', key: ['TrackId'], columns: ['Name', 'MediaTypeId'] },
      { table: 'Album', key: ['AlbumId'], columns: { Album: 'Title', ArtistId: 'ArtistId' } },
    ],
  },
};

const FIRST_TRACK = `select t."Name", a."Title" from "Track" t join "Album" a on a."AlbumId" = t."AlbumId"
                     where t."TrackId" = 1`;

forEachEngine('related tables of Chinook', (engine) => {
  it('stores a customer, an invoice and its lines that are typed without a wait, on a cold and slow page', async (t) => {
    const { page, query } = await visitChinook(t, engine, ENTRY);
    // Where the engine does not number a key, the user has to.
    const [customer, invoice, line] = await page.$$eval('data-source', (all) =>
      all.map((it) => it.fields[0].autoIncrement),
    );
    const key = (numbered, text) => (numbered ? [] : [text]);
    await page.emulateNetworkConditions({ download: -1, upload: -1, latency: 500 });
    await page.reload();
    await (await appearing(page, '#first >>> [part~=insert]:enabled')).click();
    await typeRecord(page, ...key(customer, '900'), 'Zoë', 'O’Neil', 'zoe@example.com');
    await press(page, 'Tab', 'Enter');
    await typeRecord(page, ...key(invoice, '9000'), '2031-02-03 04:05', '12.34');
    await press(page, 'Tab', 'Enter');
    await typeRecord(page, ...key(line, '90000'), 'Balls to the Wall', '0.99', '3');
    await press(page, 'Insert');
    await typeRecord(page, ...key(line, '90001'), 'Restless and Wild', '1.25', '7');
    await settled(page);
    const lines = await query(
      `select c."FirstName", c."LastName", i."InvoiceDate", i."Total", l."TrackId", l."UnitPrice", l."Quantity"
       from "Customer" c join "Invoice" i on i."CustomerId" = c."CustomerId"
       join "InvoiceLine" l on l."InvoiceId" = i."InvoiceId" where c."Email" = 'zoe@example.com' order by l."TrackId"`,
    );
    const entered = ['Zoë', 'O’Neil', '2031-02-03 04:05:00', '12.34'];
    assert.deepEqual(
      [await alerts(page), lines.map((row) => row.map(String))],
      [
        '',
        [
          [...entered, '2', '0.99', '3'],
          [...entered, '4', '1.25', '7'],
        ],
      ],
    );
  });

  it('goes from customer to invoice to line from markup alone, with a track lookup', async (t) => {
    const { page, query } = await visitChinook(t, engine, INVOICES);
    const [customers, invoices, lines] = ['customers', 'invoices', 'lines'].map(
      (source) => new Grid(page, `data-table[source=${source}]`),
    );
    await customers.click(1, 'Name');
    await eventually(() => invoices.column('Id'), ['1', '12', '67', '196', '219', '241', '293']);
    await eventually(() => lines.column('Track'), ['Balls to the Wall', 'Restless and Wild']);

    await lines.click(0, 'Track');
    await press(page, 'Insert');
    await settled(page);
    await page.keyboard.type('koyaan');
    await chooseOption(page, 'Koyaanisqatsi');
    await press(page, 'Tab');
    await typeRecord(page, '0.99', '2');
    await eventually(
      () => query('select "InvoiceId", "TrackId" from "InvoiceLine" where "Quantity" = 2'),
      [[1, 3503]],
    );
    await eventually(() => lines.text(2, 'Track'), 'Koyaanisqatsi');
    assert.deepEqual(page.problems, []);
  });

  it('saves an edit of a joined row to both tables, and the other rows follow', async (t) => {
    const { page, query } = await visitChinook(t, engine, JOINED, JOINED_SOURCES);
    const grid = new Grid(page);
    await grid.click(0, 'Track');
    await typeRecord(page, 'Overture', 'Salute');
    await eventually(() => query(FIRST_TRACK), [['Overture', 'Salute']]);
    await eventually(() => grid.text(1, 'Album'), 'Salute');
  });

  // Only the database knows that there is no such artist or medium, so one of its two updates fails.
  for (const [table, texts] of Object.entries({
    album: ['Overture', 'Salute', '9999'],
    track: ['Overture', 'Salute', '1', '9999'],
  })) {
    it(`saves to neither table when the ${table} is refused`, async (t) => {
      const { page, query } = await visitChinook(t, engine, JOINED, JOINED_SOURCES);
      const before = await query(FIRST_TRACK);
      const grid = new Grid(page);
      await grid.click(0, 'Track');
      await typeRecord(page, ...texts);
      await eventually(() => alerts(page), table === 'album' ? /artist/i : /media.?type/i);
      assert.deepEqual(await query(FIRST_TRACK), before);
      assert.deepEqual([await grid.text(0, 'Track'), await grid.text(0, 'Album')], ['Overture', 'Salute']);
    });
  }
});
