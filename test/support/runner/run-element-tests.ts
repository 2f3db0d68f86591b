import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../scratch-folder.js';
import type { FileResult } from './run-node-test.js';

/** Runs test files in a browser. web-test-runner.config.mjs writes the results to the file that it is given. */
export async function runElementTests(
  files: string[],
  grep?: string,
): Promise<{ results: FileResult[]; output: string }> {
  const resultFile = join(scratchFolder('results').path, 'results.json');
  const env = { ...process.env, ROWBIND_RESULTS: resultFile, ROWBIND_GREP: grep };
  const child = spawn(process.execPath, ['node_modules/@web/test-runner/dist/bin.js', ...files], { env });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += text));
  const [code] = await once(child, 'close');

  const results: FileResult[] = existsSync(resultFile) ? JSON.parse(readFileSync(resultFile, 'utf8')) : [];
  // A runner that breaks down must not pass for one that found no fault. With `grep` its exit code says nothing.
  const broke = results.length !== files.length || (code !== 0 && !grep);
  if (broke && !results.some(({ outcomes }) => outcomes.includes('failed'))) {
    results.push({ file: 'test/elements', seconds: 0, outcomes: ['failed'] });
  }
  return { results, output };
}
