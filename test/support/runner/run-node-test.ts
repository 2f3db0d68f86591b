import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { bundled } from '../programs.js';

const TIME_LIMIT_MILLISECONDS = 30 * 60_000;

export interface FileResult {
  readonly file: string;
  readonly seconds: number;
  /** `passed`, `failed` or `skipped` for each test. */
  readonly outcomes: string[];
}

/** Runs one bundled test file in a process of its own, and gives what it printed with its result. */
export async function runNodeTest(file: string, grep?: string): Promise<FileResult & { output: string }> {
  const tallyFile = `${bundled(file)}.tally`;
  writeFileSync(tallyFile, '');
  const args = [
    '--enable-source-maps',
    ...(grep ? [`--test-name-pattern=${grep.replace(/[^\w\s]/g, '\\$&')}`] : []),
    '--test-reporter=spec',
    '--test-reporter-destination=stdout',
    '--test-reporter=./test/support/runner/tally-reporter.mjs',
    `--test-reporter-destination=${tallyFile}`,
    bundled(file),
  ];
  const env = {
    ...process.env,
    // A bundle needs no TypeScript loader.
    NODE_OPTIONS: process.env.NODE_OPTIONS?.replace(/--enable-source-maps --import=\S+register\.mjs/, ''),
    // Node takes long to read these at every start, and only the tests that install packages leave the machine.
    ...(!file.includes('installed') && { NODE_EXTRA_CA_CERTS: undefined }),
  };
  const started = performance.now();
  const child = spawn(process.execPath, args, { env, stdio: 'pipe', timeout: TIME_LIMIT_MILLISECONDS });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += text));
  const [code, signal] = await once(child, 'close');

  const outcomes: string[] = readFileSync(tallyFile, 'utf8').match(/\w+/g) ?? [];
  // A file that breaks down before it reports must not pass for one that found no fault.
  if (code !== 0 && !outcomes.includes('failed')) {
    outcomes.push('failed');
    output += `✖ ${file} ended with ${signal ?? `the exit code ${code}`}.\n`;
  }
  // The totals of one file are noise.
  output = output.replace(
    /^.*ℹ (tests|suites|pass|fail|cancelled|skipped|todo|duration_ms) [\d.]+.*\n/gm,
    '',
  );
  return { file, seconds: (performance.now() - started) / 1000, outcomes, output };
}
