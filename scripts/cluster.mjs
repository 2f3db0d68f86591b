// node scripts/cluster.mjs postgres | galera
// Runs a throwaway cluster of three servers on loopback, until Ctrl+C.
import { setTimeout } from 'node:timers/promises';
import './install.mjs';
import '../test/support/loader/register.mjs';

const { Cluster, whyNoCluster } = await import('../test/support/databases/cluster.js');

const ROLES = { postgres: ['primary', 'standby', 'standby'], galera: ['node 1', 'node 2', 'node 3'] };
const [kind, ...rest] = process.argv.slice(2);

function refuse(message) {
  console.error(message);
  process.exit(2);
}

if (!Object.hasOwn(ROLES, kind) || rest.length > 0)
  refuse('Usage: node scripts/cluster.mjs postgres | galera');
if (whyNoCluster(kind)) refuse(`${whyNoCluster(kind)}.`);

const cluster = new Cluster(kind);
let stopping;
const stop = (code) => (stopping ??= cluster.close().then(() => process.exit(code)));
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop(0));

try {
  console.log('Starting three servers…');
  await cluster.start();
  const { urls } = await cluster.createDatabase();
  for (const [at, url] of urls.entries())
    console.log(`${ROLES[kind][at].padEnd(9)}${url}  (process ${cluster.nodes[at].pid})`);
  console.log('The database is empty. Ctrl+C stops the servers and removes their files.');
} catch (error) {
  if (!stopping) console.error(error.message);
  await stop(1);
}
while (cluster.nodes.some(({ pid }) => pid)) await setTimeout(1000);
if (!stopping) console.error('Every server has stopped.');
await stop(1);
