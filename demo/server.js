import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { connect, createEndpoint, toNodeListener } from 'rowbind/server';
import { fillClassic, PAGES } from './classic/pages.js';
import { databaseFile } from './database-file.js';
import { fillOrders } from './orders/made-up-data.js';
import { sources } from './orders/sources.js';
import { examplePage, ordersPage, restyledPage } from './site/layout.js';
import { StatementLog } from './site/statement-log.js';
import { TOUR } from './tour/pages.js';

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

/** A route that answers with what `body` gives for the request's query. */
const route = (extension, body) => (request, response) => {
  response.setHeader('content-type', `${TYPES[extension]}; charset=utf-8`);
  response.setHeader('cache-control', 'no-cache');
  response.end(body(new URLSearchParams(request.url.split('?')[1])));
};

function* fileRoutes() {
  const bundles = readdirSync(new URL('../dist', import.meta.url)).filter((name) => name.endsWith('.js'));
  const paths = [
    ...bundles.map((name) => `../dist/${name}`),
    'site/site.css',
    'site/ledger.css',
    'site/icon.svg',
    'site/show-sql.js',
  ];
  for (const path of paths) {
    const text = read(path);
    yield [path.slice(path.lastIndexOf('/')), route(extname(path), () => text)];
  }
}

function* orderRoutes(database) {
  yield ['/', route('.html', () => ordersPage(read('orders/orders.html')))];
  yield [
    '/restyled/',
    route('.html', () => restyledPage(read('orders/orders.html'), read('site/ledger.css'))),
  ];
  yield ['/api', toNodeListener(createEndpoint({ database, sources, writeIds: true }))];
}

/** Each page has an endpoint of its own, so that it can show just the SQL that it caused. */
function* exampleRoutes(database, folder, pages) {
  for (const page of pages) {
    const log = new StatementLog();
    const endpoint = createEndpoint({
      database,
      sources: page.sources,
      writeIds: true,
      onQuery: (query) => log.add(query),
    });
    yield [
      `/${page.name}/`,
      route('.html', () => examplePage(page, read(`${folder}/${page.name}.html`), log.last)),
    ];
    yield [`/${page.name}/api`, toNodeListener(endpoint)];
    yield [`/${page.name}/sql`, route('.json', (query) => log.jsonAfter(Number(query.get('after'))))];
  }
}

/** The demo's HTTP server, on the database files in a folder. */
export async function createDemoServer(folder) {
  const orders = await connect(databaseFile(folder, 'orders.db', fillOrders));
  const classic = await connect(databaseFile(folder, 'classic.db', fillClassic));
  const routes = new Map([
    ...fileRoutes(),
    ...orderRoutes(orders),
    ...exampleRoutes(orders, 'tour', TOUR),
    ...exampleRoutes(classic, 'classic', PAGES),
  ]);
  return createServer((request, response) => {
    // Another site's name that has been pointed at this machine must not reach the databases.
    const isLocal = /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host);
    const answer = routes.get(request.url.split('?')[0]);
    if (!isLocal) response.writeHead(403).end('The demo answers only as 127.0.0.1 or localhost.');
    else if (!answer) response.writeHead(404).end('There is no such page.');
    else answer(request, response);
  });
}
