import { importEntry } from './recordings.js';
import { servePage, type Site } from './site.js';
import { ENDPOINT, Wiretap } from './wire.js';

const { DataCursor } = await importEntry('binding');

// A client sends its zone.
process.env.TZ = 'Europe/Helsinki';

async function inBrowser(markup: string, tap: Wiretap, act): Promise<void> {
  const { launchBrowser, openPage } = await import('../../support/browser/page.js');
  const { userOf } = await import('./browser.js');
  const [server, browser] = [await servePage(markup, tap.handle), await launchBrowser()];
  try {
    await act(userOf(await openPage(browser, server.url)));
  } finally {
    await browser.close();
    server.close();
  }
}

/** Runs a job of wire-jobs.js with the package's own client, and gives the exchanges. */
export async function runJob(site: Site, job): Promise<string[]> {
  const tap = new Wiretap(site);
  const cursors = [];
  let answersToLose = 0;
  async function fetch(url: string, init: RequestInit): Promise<Response> {
    const response = await tap.handle(new Request(url, init));
    if (answersToLose && String(init.body).includes('"op":"write"')) {
      answersToLose--;
      throw new TypeError('fetch failed');
    }
    return response;
  }

  await job.run({
    otherUser: tap.otherUser,
    restart: () => tap.command('restart'),
    stop: () => tap.command('stop'),
    loseAnswers: (count: number) => (answersToLose = count),
    request: (path: string, init: RequestInit) => tap.handle(new Request(ENDPOINT + path, init)),
    heard: (text: string) => tap.lines.some((line) => line.includes(text)),
    inBrowser: (markup: string, act) => inBrowser(markup, tap, act),
    async open(options: object) {
      const cursor = new DataCursor({ endpoint: ENDPOINT, fetch, ...options });
      cursors.push(cursor);
      await cursor.settled();
      return cursor;
    },
  });
  for (const cursor of cursors) await cursor.settled();
  const lines = [...tap.lines];
  for (const cursor of cursors) cursor.live = false;
  return lines;
}
