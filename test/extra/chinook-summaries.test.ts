import assert from 'node:assert/strict';
import { it } from 'node:test';
import { settled } from '../support/browser/page.js';
import { eventually } from '../support/browser/user.js';
import { forEachEngine } from '../support/engines.js';
import { visitChinook } from './chinook-site.js';

const INVOICES = `
  <data-source id="invoices" from="Invoice"></data-source>
  <data-table source="invoices" filterable>
    <data-column field="InvoiceDate" label="Date"></data-column>
    <data-column field="BillingCity" label="City"></data-column>
    <data-column field="Total" label="Total" summary="sum"></data-column>
  </data-table>`;

const footer = (page) => page.$eval('>>> [part=summary-row]', (row) => row.textContent.slice(1).trim());

forEachEngine("Chinook's invoices", (engine) => {
  it('add up to 2328.60, and to what the database says once they are filtered', async (t) => {
    const { page, query } = await visitChinook(t, engine, INVOICES);
    // The footer groups digits, as the column does.
    assert.equal(await footer(page), 'Sum 2,328.60');

    await page.type('>>> [aria-label="Filter Date"]', '2022');
    await page.type('>>> [aria-label="Filter City"]', 'são');
    await settled(page);
    const [[cents]] = await query(
      `select sum(round(Total * 100)) from Invoice
        where InvoiceDate >= '2022-01-01' and InvoiceDate < '2023-01-01' and BillingCity like '%ão%'`,
    );
    assert.ok(Number(cents) > 0);
    await eventually(() => footer(page), `Sum ${(Number(cents) / 100).toFixed(2)}`);
  });
});
