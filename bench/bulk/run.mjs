// npm run bench -- bulk [--engines sqlite,postgres,mysql] [--measures writes,...] [--rounds 3] [--profile FOLDER]
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startHandler } from '../database/client.mjs';
import { openDriver } from '../database/drivers.mjs';
import { chosen, ENGINES, line, machine, refuse } from '../database/report.mjs';
import { isInstalled, startEngine } from '../database/servers.mjs';
import { hasLoader } from './loaders.mjs';
import { createTable, TABLE } from './table.mjs';
import { writes } from './writes.mjs';
import { importMemory, imports } from './imports.mjs';

/**
 * Each takes `{ engine, url, folder, driver, handler, startHandler, rounds }`, and gives lines of `[name, figure, baseline, unit, target]`.
 * It finds the table in any state, and may keep files in `folder`.
 */
const MEASURES = { writes, imports, 'import-memory': importMemory };

const { values: options } = parseArgs({
  options: {
    engines: { type: 'string', default: Object.keys(ENGINES).join() },
    measures: { type: 'string', default: Object.keys(MEASURES).join() },
    rounds: { type: 'string', default: '3' },
    profile: { type: 'string' },
  },
});

const rounds = Number(options.rounds);
if (!Number.isSafeInteger(rounds) || rounds < 1) refuse('--rounds takes a whole number from 1 up.');
const [engines, measures] = [chosen(options, 'engines', ENGINES), chosen(options, 'measures', MEASURES)];

async function measure(engine) {
  const folder = mkdtempSync(join(tmpdir(), 'rowbind-bulk-'));
  // The servers run as another user than root.
  chmodSync(folder, 0o755);
  const { url, stop } = await startEngine(engine, join(folder, engine));
  const driver = await openDriver(engine, url);
  let handler;
  try {
    await createTable(engine, driver);
    const start = () => startHandler('rowbind', engine, url, { ...options, setup: { tables: [TABLE] } });
    handler = await start();
    const setting = { engine, url, folder, driver, handler, startHandler: start, rounds };
    for (const name of measures) for (const each of await MEASURES[name](setting)) console.log(line(each));
  } finally {
    await handler?.stop();
    await driver.close();
    await stop();
    rmSync(folder, { recursive: true, force: true });
  }
}

console.log(machine());
for (const engine of engines) {
  console.log(`\n${ENGINES[engine]}`);
  if (isInstalled(engine) && hasLoader(engine)) await measure(engine);
  else console.log('  Not installed.');
}
