// What a user sees and does on a whole page, found through ARIA roles and done with real keys and clicks.
// A click is aimed first and lands later, so each waits until no answer is due that could move or disable its target.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import type { ElementHandle, KeyInput, Page } from 'puppeteer-core';
import { settled } from './page.js';

const PATIENCE_MILLISECONDS = 20_000;

/** Waits until `read` gives what is expected, and otherwise fails with the difference. */
export async function eventually(read: () => Promise<unknown>, expected: unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      const actual = await read();
      return expected instanceof RegExp
        ? assert.match(String(actual), expected)
        : assert.deepEqual(actual, expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(50);
    }
  }
}

/** Puppeteer's own wait misses changes inside shadow roots. */
export async function appearing(page: Page, selector: string): Promise<ElementHandle> {
  await eventually(() => page.$eval(selector, () => true), true);
  return (await page.$(selector))!;
}

/** Presses keys in turn. Each may have modifiers, as in `Control+End`. */
export async function press(page: Page, ...chords: string[]): Promise<void> {
  for (const chord of chords) {
    const keys = chord.split('+') as KeyInput[];
    for (const key of keys) await page.keyboard.down(key);
    for (const key of keys.reverse()) await page.keyboard.up(key);
  }
}

/** Types text in which each tab is a press of Tab. */
export async function typeWithTabs(page: Page, text: string): Promise<void> {
  for (const part of text.split(/(\t)/))
    await (part === '\t' ? press(page, 'Tab') : page.keyboard.type(part));
}

/** Types into one field or cell after another, with Tab between them and Enter after the last, and never waits. */
export async function typeRecord(page: Page, ...texts: string[]): Promise<void> {
  for (const [i, text] of texts.entries()) {
    await page.keyboard.type(text);
    await press(page, i < texts.length - 1 ? 'Tab' : 'Enter');
  }
}

/** Clicks the button of that name inside the element that a selector finds. */
export async function clickButton(page: Page, name: string, within = 'body'): Promise<void> {
  const scope = await appearing(page, within);
  const button = await scope.waitForSelector(`::-p-aria([name="${name}"][role="button"])`);
  // A source that asks a question does not rest until it has the answer.
  if (!(await scope.evaluate((it) => it.matches('dialog')))) await settled(page);
  await eventually(() => button!.evaluate((it) => it.matches(':disabled, [aria-disabled=true]')), false);
  await button!.click();
}

/** Replaces the text of the control that a selector finds. */
export async function typeOver(page: Page, selector: string, text: string): Promise<void> {
  await settled(page);
  await page.locator(selector).click({ count: 3 });
  await page.keyboard.type(text);
}

export function valueOf(page: Page, selector: string): Promise<string> {
  return page.$eval(selector, (control) => (control as HTMLInputElement).value);
}

/** All the messages that the page shows. */
export function alerts(page: Page): Promise<string> {
  return page.$$eval('>>> [role=alert]', (all) =>
    all.map((alert) => (alert.checkVisibility() ? (alert.textContent ?? '').trim() : '')).join(''),
  );
}

/** Picks the entry of an open list, which until its search has answered shows the entries for an earlier text. */
export async function chooseOption(page: Page, label: string): Promise<void> {
  const option = page.locator(`::-p-aria([name="${label}"][role="option"])`);
  await option.wait();
  await settled(page);
  await option.click();
}

/** A `<data-table>`. Rows are counted from 0, and columns are named by their headers. */
export class Grid {
  readonly #page: Page;
  readonly #selector: string;

  constructor(page: Page, selector = 'data-table') {
    this.#page = page;
    this.#selector = selector;
  }

  /** A column's texts, in the rows that are in the DOM. */
  async column(label: string): Promise<string[]> {
    const cells = await this.#page.$$eval(`${this.#selector} >>> ${await this.#cellsOf(label)}`, (all) =>
      all.map((cell) => ({ row: Number(cell.parentElement!.ariaRowIndex), text: cell.textContent ?? '' })),
    );
    return cells.sort((a, b) => a.row - b.row).map(({ text }) => text);
  }

  async text(row: number, label: string): Promise<string | null> {
    return this.#page.$eval(await this.#cell(row, label), (cell) => cell.textContent);
  }

  async click(row: number, label: string): Promise<void> {
    await eventually(
      async () => this.#page.$eval(await this.#cell(row, label), (cell) => cell.parentElement!.ariaBusy),
      null,
    );
    await settled(this.#page);
    await this.#page.click(await this.#cell(row, label));
  }

  async clickHeader(label: string): Promise<void> {
    const index = await this.#indexOf(label);
    await this.#page.click(`${this.#selector} >>> [role=columnheader][aria-colindex="${index}"]`);
  }

  async #indexOf(label: string): Promise<string> {
    const headers = await this.#page.$$eval(`${this.#selector} >>> [role=columnheader]`, (all) =>
      all.map((header) => [header.textContent, header.ariaColIndex]),
    );
    const index = headers.find(([text]) => text === label)?.[1];
    assert.ok(index, `${this.#selector} has no column "${label}".`);
    return index;
  }

  async #cellsOf(label: string): Promise<string> {
    return `[role=gridcell][part~=cell][aria-colindex="${await this.#indexOf(label)}"]`;
  }

  async #cell(row: number, label: string): Promise<string> {
    return `${this.#selector} >>> [aria-rowindex="${row + 2}"] > ${await this.#cellsOf(label)}`;
  }
}
