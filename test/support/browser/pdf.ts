import type { Page } from 'puppeteer-core';
import { extractText } from 'unpdf';

/** Prints a page to A4, and gives the lines of text on each sheet. */
export async function pdfPages(page: Page): Promise<string[][]> {
  const pdf = await page.pdf({
    format: 'A4',
    margin: { top: '15mm', bottom: '15mm', left: '15mm', right: '15mm' },
  });
  const { text } = await extractText(new Uint8Array(pdf));
  return text.map((sheet) =>
    sheet
      .split('\n')
      .map((line) => line.replace(/\s+/g, ' ').trim())
      .filter(Boolean),
  );
}
