import { expect } from '@open-wc/testing';
import { enforceStrictPolicy } from '../../support/browser/strict-policy.js';
import { emulateMedia } from '../../support/browser/commands.js';
import { chart, chartScreen, until } from './chart-screen.js';

const COUNTRIES = chart('group-by="country" field="amount"');

describe("a chart's picture", () => {
  beforeEach(() => emulateMedia({ reducedMotion: 'reduce' }));
  after(() => emulateMedia());

  it("follows the colour scheme and the theme's properties", async () => {
    const s = await chartScreen(COUNTRIES);
    const place = await s.chart.placeOf('DE');
    const becomes = (colour) => until(() => s.chart.pixel(place).join() === `${colour},255`, colour);
    await becomes('36,86,214');
    s.page.style.colorScheme = 'dark';
    await becomes('138,176,255');
    s.page.style.setProperty('--rowbind-accent', 'rgb(1, 2, 3)');
    await becomes('1,2,3');
    s.page.style.setProperty('--rowbind-chart-1', 'rgb(200, 0, 9)');
    await becomes('200,0,9');
  });

  it('keeps the colour of a slice when a filter takes others away', async () => {
    const s = await chartScreen(chart('kind="pie" group-by="country"'));
    const colour = async () => s.chart.pixel(await s.chart.placeOf('FR'));
    const before = await colour();
    s.sales.filter = 'id > 2';
    await s.settle();
    expect([s.chart.rows(), await colour()]).to.eql([['NULL|1', 'FR|2'], before]);
  });

  it('is mirrored from right to left, and so are its keys', async () => {
    const s = await chartScreen(COUNTRIES);
    s.page.dir = 'rtl';
    const xOf = async (country) => (await s.chart.placeOf(country))[0];
    await until(async () => (await xOf('FR')) < (await xOf('DE')));
    await s.chart.click('FR');
    expect(s.chart.texts('filter-chip')).to.eql(['Country is FR']);
    s.chart.button('DE').focus();
    await s.keys('ArrowLeft');
    expect(s.chart.root.activeElement).to.equal(s.chart.button('FR'));
  });

  it('is drawn when it comes into sight, and follows its size', async () => {
    const s = await chartScreen(`<div hidden>${COUNTRIES}</div>`);
    const canvas = s.chart.root.querySelector('canvas');
    const fits = () => canvas.clientWidth > 0 && canvas.width === 2 * canvas.clientWidth;
    s.chart.element.parentElement.hidden = false;
    await until(fits);
    s.chart.element.style.width = '250px';
    await until(fits);
    await s.chart.click('FR');
    expect(s.sales.rowCount).to.equal(2);
  });

  it('has nothing that axe objects to', async () => {
    const s = await chartScreen(chart('group-by="country" series-by="product"'));
    await s.chart.click('DE', 1);
    await expect(s.chart.element).to.be.accessible();
  });

  // A policy cannot be lifted again, so this comes last.
  it('is drawn and worked under a strict content security policy', async () => {
    const s = await chartScreen('');
    const violations = enforceStrictPolicy();
    const element = s.sales.appendChild(
      Object.assign(document.createElement('data-chart'), { groupBy: 'country' }),
    );
    const counts = [];
    for (const kind of ['bar', 'line', 'pie']) {
      element.kind = kind;
      await s.settle();
      await s.click(element.shadowRoot.querySelector('canvas'));
      counts.push(s.sales.rowCount);
    }
    expect([counts.slice(0, 2), violations]).to.eql([[2, 5], []]);
  });
});
