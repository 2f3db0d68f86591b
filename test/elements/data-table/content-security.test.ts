import { expect } from '@open-wc/testing';
import { enforceStrictPolicy } from '../../support/browser/strict-policy.js';
import { html } from 'lit';
import { click, mount, plants, press, until } from './mount.js';

// A policy cannot be lifted again, so this test has its page to itself.
describe('a table under a strict content security policy', () => {
  it('scrolls, pins, renders, edits, and opens its menu and a dialog without a violation', async () => {
    const violations = enforceStrictPolicy();
    const t = await mount({
      sql: plants(1000),
      columns: html`<data-column field="id" pinned .renderer=${(id) => html`<b>${id}</b>`}></data-column>
        <data-column field="name"></data-column>`,
    });
    await t.scrollTo(9600);
    await t.pick(301, 1);
    await t.keys('x', 'Enter');
    await click(t.cell(302, 1), 'right');
    await until(() => t.root.querySelector('[role=menu]'));
    await press('Escape', 'Delete');
    await until(() => t.source.shadowRoot.querySelector('dialog[open]'));
    await t.keys('Escape');
    expect([t.cell(301, 0).querySelector('b').textContent, t.row(301).offsetHeight]).to.eql(['302', 32]);
    expect([t.topRow(), (await t.stored(302))[1], violations]).to.eql([300, 'x', []]);
  });
});
