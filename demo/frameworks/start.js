// Serves the built apps on the demo's order database. PORT chooses the port, and DEMO_DATA the database's folder.
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { connect, createEndpoint, toNodeListener } from 'rowbind/server';
import sirv from 'sirv';
import { ordersFile } from '../orders/made-up-data.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const file = ordersFile(process.env.DEMO_DATA || here('../data'));
const sources = {
  customers: { table: 'customers', write: true },
  orders: { table: 'orders', write: true },
  products: { table: 'products' },
  employees: { table: 'employees' },
};

/** A single-page app: every path that is not a file gets its index.html. */
const app = (name) => sirv(here('dist'), { single: `${name}/index.html` });

// SvelteKit has a server of its own, which renders its pages and has the endpoint as a route.
process.env.DATABASE_URL = file;
const { handler: svelteKit } = await import('./dist/svelte/handler.js');

const routes = new Map([
  ...['vue', 'angular', 'react', 'react-dev'].map((name) => [name, app(name)]),
  ['svelte', svelteKit],
  ['api', toNodeListener(createEndpoint({ database: await connect(file), sources, writeIds: true }))],
  ['icon.svg', sirv(here('../site'))],
  ['', (_, response) => response.writeHead(302, { location: '/vue/' }).end()],
]);

const server = createServer((request, response) => {
  // Another site's name that has been pointed at this machine must not reach the database.
  const isLocal = /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host);
  const answer = routes.get(request.url.split(/[/?]/)[1]);
  if (!isLocal) response.writeHead(403).end('The demo answers only as 127.0.0.1 or localhost.');
  else if (!answer) response.writeHead(404).end('There is no such page.');
  else answer(request, response);
});
server.on('error', ({ message }) => {
  console.error(`${message}. PORT chooses another port.`);
  process.exit(1);
});
server.listen(Number(process.env.PORT || 3001), '127.0.0.1', () => {
  console.log(`The apps are at http://127.0.0.1:${server.address().port}/`);
});
