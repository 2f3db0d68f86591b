#!/usr/bin/env node
import { parseCommandLine } from './command-line.js';
import { maskPasswords } from './mask-passwords.js';
import { packageVersion } from './package-info.js';
import { HELP } from './help.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Resolves at the first signal. A second one finds no handler, and so ends the process at once. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
  });
}

async function main(args: string[]): Promise<void> {
  const command = parseCommandLine(args);
  if (command.name === 'help') return console.log(HELP);
  if (command.name === 'version') return console.log(packageVersion());
  if (command.name === 'import') {
    const { runImport } = await import('./run-import.js');
    return void (process.exitCode = (await runImport(command.options)) ? 0 : 1);
  }

  const { serve } = await import('./serve.js');
  const server = await serve(command.options);
  const stopped = stopSignal();
  console.log(`Serving ${server.title} at ${server.url}`);
  await stopped;
  await server.stop();
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  const message = error instanceof Error ? error.message : String(error);
  console.error(`rowbind: ${maskPasswords(message, process.argv).replace(/\s*\n\s*/g, ' ')}`);
  process.exitCode = 1;
}
// A config module may hold timers or connections of its own. Pipes are flushed first.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
