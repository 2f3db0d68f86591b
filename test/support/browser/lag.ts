import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { TestRunnerConfig } from '@web/test-runner';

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

/**
 * Holds back each on-demand module for so many milliseconds, and each request to an endpoint for up to a fifth of
 * that. A test that passes only when one of them wins a race then fails every time, and not once in fifty runs.
 */
export function lag(milliseconds: number): NonNullable<TestRunnerConfig['middleware']> {
  if (!milliseconds) return [];
  const late = onDemand();
  return [
    async ({ path }, next) => {
      if (late.has(path.replace(/\.[jt]s$/, ''))) await setTimeout(milliseconds);
      if (path.startsWith('/database/')) await setTimeout((Math.random() * milliseconds) / 5);
      await next();
    },
  ];
}
