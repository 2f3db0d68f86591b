// With ROWBIND_LAG, a test that passes only when it wins a race fails every time, and not once in fifty runs.
import { setTimeout } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';

const MILLISECONDS = Number(process.env.ROWBIND_LAG) || 0;

type Handler = (request: Request) => Promise<Response>;

/** Holds back requests, and their answers too: the database has a change before the page has heard so. */
export function lagEndpoint(endpoint: Handler): Handler {
  if (!MILLISECONDS) return endpoint;
  return async (request) => {
    await setTimeout((Math.random() * MILLISECONDS) / 5);
    const answer = await endpoint(request);
    await setTimeout((Math.random() * MILLISECONDS) / 2);
    return answer;
  };
}

/** Holds back every answer to a whole page. */
export async function lagPage(page: Page): Promise<void> {
  if (MILLISECONDS) await page.emulateNetworkConditions({ download: -1, upload: -1, latency: MILLISECONDS });
}
