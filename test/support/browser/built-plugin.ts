import { readFile } from 'node:fs/promises';
import type { TestRunnerPlugin } from '@web/test-runner';

/** With ROWBIND_BUILT set, tests get what ships, with its shortened names and templates, in place of the source. */
export function builtPlugin(): TestRunnerPlugin {
  return {
    name: 'built',
    async serve({ path }) {
      const module = process.env.ROWBIND_BUILT && /^\/src\/(.+)\.ts$/.exec(path)?.[1];
      return module ? { body: await readFile(`dist/lib/${module}.js`, 'utf8'), type: 'js' } : undefined;
    },
  };
}
