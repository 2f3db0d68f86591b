// With ROWBIND_LAG, a test that passes only when it wins a race fails every time, and not once in fifty runs.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { TestRunnerConfig } from '@web/test-runner';
import type { Page } from 'puppeteer-core';

const MILLISECONDS = Number(process.env.ROWBIND_LAG) || 0;

/** The paths of the modules that are loaded with `import()`, less their extension. */
function onDemand(): Set<string> {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  return new Set(
    files.flatMap((file) =>
      Array.from(readFileSync(`src/${file}`, 'utf8').matchAll(/import\('(\..+?)\.js'\)/g), ([, path]) =>
        posix.join('/src', file, '..', path!),
      ),
    ),
  );
}

/** Holds back each on-demand module of the element tests for a time of its own, so they arrive in any order. */
export function lagModules(): NonNullable<TestRunnerConfig['middleware']> {
  if (!MILLISECONDS) return [];
  const late = onDemand();
  return [
    async ({ path }, next) => {
      if (late.has(path.replace(/\.[jt]s$/, ''))) await setTimeout(Math.random() * MILLISECONDS * 4);
      await next();
    },
  ];
}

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
