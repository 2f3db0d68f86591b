// npm run bench -- database [--rows 10000000] [--engines sqlite,postgres,mysql] [--measures paging,...]
//   [--authenticate] [--borrow kysely|pool, for the measure heap] [--profile FOLDER]
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { startHandler } from './client.mjs';
import { prewarm, startWithData } from './data.mjs';
import { MEASURES, prepare } from './measures.mjs';
import { isInstalled } from './servers.mjs';

const ENGINES = { sqlite: 'SQLite', postgres: 'PostgreSQL', mysql: 'MariaDB' };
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

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function chosen(option, known) {
  const names = options[option].split(',');
  const unknown = names.find((name) => !Object.hasOwn(known, name));
  if (unknown !== undefined) refuse(`--${option} takes ${Object.keys(known).join(', ')}, not "${unknown}".`);
  return names;
}

const total = Number(options.rows);
if (!Number.isSafeInteger(total) || total < LEAST_ROWS)
  refuse(`--rows takes a whole number from ${LEAST_ROWS} up.`);
const [engines, measures] = [chosen('engines', ENGINES), chosen('measures', MEASURES)];

const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en');

function line([name, figure, baseline, unit, target]) {
  if (!target) return `  ${name.padEnd(40)}${rounded(figure)} ${unit}`;
  const ratio = figure / baseline;
  const met = ratio <= (target.most ?? Infinity) && ratio >= (target.least ?? 0);
  const figures = `${rounded(figure)} / ${rounded(baseline)} ${unit}`;
  const bound = target.most ? `at most ${target.most}` : `at least ${target.least}`;
  return `  ${name.padEnd(40)}${figures.padEnd(22)}${ratio.toFixed(2)}×  (${bound}×: ${met ? 'met' : 'MISSED'})`;
}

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

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
for (const engine of engines) {
  console.log(`\n${ENGINES[engine]}, ${total.toLocaleString('en')} rows`);
  if (isInstalled(engine)) await measure(engine);
  else console.log('  Not installed.');
}
