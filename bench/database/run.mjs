// npm run bench -- database [--rows 10000000] [--engines sqlite,postgres,mysql] [--measures paging,...]
//   [--authenticate] [--borrow kysely|pool, for the measure heap] [--profile FOLDER]
import { parseArgs } from 'node:util';
import { startHandler } from './client.mjs';
import { prewarm, startWithData } from './data.mjs';
import { MEASURES, prepare } from './measures.mjs';
import { chosen, ENGINES, line, machine, refuse } from './report.mjs';
import { isInstalled } from './servers.mjs';

const LEAST_ROWS = 50_000;

const { values: options } = parseArgs({
  options: {
    rows: { type: 'string', default: '10000000' },
    engines: { type: 'string', default: Object.keys(ENGINES).join() },
    measures: { type: 'string', default: Object.keys(MEASURES).join() },
    authenticate: { type: 'boolean' },
    borrow: { type: 'string' },
    profile: { type: 'string' },
  },
});

const total = Number(options.rows);
if (!Number.isSafeInteger(total) || total < LEAST_ROWS)
  refuse(`--rows takes a whole number from ${LEAST_ROWS} up.`);
const [engines, measures] = [chosen(options, 'engines', ENGINES), chosen(options, 'measures', MEASURES)];

async function measure(engine) {
  const server = await startWithData(engine, total);
  const handlers = [];
  try {
    for (const kind of ['rowbind', 'bare'])
      handlers.push(await startHandler(kind, engine, server.url, options));
    if (engine === 'postgres') await prewarm(server.url);
    const setting = { engine, url: server.url, options, ...(await prepare(...handlers, total)) };
    for (const name of measures) for (const each of await MEASURES[name](setting)) console.log(line(each));
  } finally {
    for (const handler of handlers) await handler.stop();
    await server.stop();
  }
}

console.log(machine());
for (const engine of engines) {
  console.log(`\n${ENGINES[engine]}, ${total.toLocaleString('en')} rows`);
  if (isInstalled(engine)) await measure(engine);
  else console.log('  Not installed.');
}
