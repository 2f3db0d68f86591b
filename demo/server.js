import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { connect, createEndpoint, toNodeListener } from 'rowbind/server';
import { withCompression } from '../dist/lib/cli/compression.js';
import { fillClassic, PAGES } from './classic/pages.js';
import { databaseFile } from './database-file.js';
import { ordersFile } from './orders/made-up-data.js';
import { sources } from './orders/sources.js';
import { applicationPage, examplePage, restyledPage } from './site/layout.js';
import { StatementLog } from './site/statement-log.js';
import { TOUR } from './tour/pages.js';
import { fillCategories } from './categories/database.js';
import { categorySources } from './categories/sources.js';
import { salesSources } from './orders/sales-sources.js';

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

const headersFor = (extension) => ({
  'content-type': `${TYPES[extension]}; charset=utf-8`,
  'cache-control': 'no-cache',
});

/** A route that answers with what `body` gives for the request's query. */
const route = (extension, body) => (request) =>
  new Response(body(new URL(request.url).searchParams), { headers: headersFor(extension) });

/** A route for a file, which is read once. Its ETag lets the browser cache it, and the server its compressed form. */
function fileRoute(path) {
  const text = read(path);
  const etag = `W/"${createHash('sha256').update(text).digest('base64url')}"`;
  const headers = { ...headersFor(extname(path)), etag };
  return (request) =>
    request.headers.get('if-none-match') === etag
      ? new Response(null, { status: 304, headers })
      : new Response(text, { headers: { ...headers, 'content-length': Buffer.byteLength(text) } });
}

function* fileRoutes() {
  const bundles = readdirSync(new URL('../dist', import.meta.url)).filter((name) => name.endsWith('.js'));
  const paths = [
    ...bundles.map((name) => `../dist/${name}`),
    'site/site.css',
    'site/orders.css',
    'site/ledger.css',
    'site/icon.svg',
    'site/show-sql.js',
  ];
  for (const path of paths) yield [path.slice(path.lastIndexOf('/')), fileRoute(path)];
}

function* orderRoutes(database) {
  const page = (title, file) =>
    route('.html', () => applicationPage(title, read(file), read('orders/sources.js')));
  yield ['/', page('Order entry', 'orders/orders.html')];
  yield ['/customers/', page('Customers', 'orders/customers.html')];
  yield [
    '/restyled/',
    route('.html', () => restyledPage(read('orders/orders.html'), read('site/ledger.css'))),
  ];
  yield ['/api', createEndpoint({ database, sources, fieldLabels: 'words', writeIds: true })];
}

/** A page with an endpoint of its own. `markup` and `rules` are the files of its two listings. */
function* applicationRoutes(path, title, [markup, rules], options) {
  yield [path, route('.html', () => applicationPage(title, read(markup), read(rules)))];
  yield [`${path}api`, createEndpoint({ ...options, fieldLabels: 'words', writeIds: true })];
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
    yield [`/${page.name}/api`, endpoint];
    yield [`/${page.name}/sql`, route('.json', (query) => log.jsonAfter(Number(query.get('after'))))];
  }
}

/** The demo's HTTP server, on the database files in a folder. */
export async function createDemoServer(folder) {
  const orders = await connect(ordersFile(folder));
  const classic = await connect(databaseFile(folder, 'classic.db', fillClassic));
  const categories = await connect(databaseFile(folder, 'categories.db', fillCategories));
  const routes = new Map([
    ...fileRoutes(),
    ...orderRoutes(orders),
    ...applicationRoutes('/sales/', 'Sales', ['orders/sales.html', 'orders/sales-sources.js'], {
      database: orders,
      sources: salesSources,
    }),
    ...applicationRoutes(
      '/categories/',
      'Categories',
      ['categories/categories.html', 'categories/sources.js'],
      { database: categories, sources: categorySources },
    ),
    ...exampleRoutes(orders, 'tour', TOUR),
    ...exampleRoutes(classic, 'classic', PAGES),
  ]);
  const handler = (request) => {
    // Another site's name that has been pointed at this machine must not reach the databases.
    const isLocal = /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.get('host'));
    if (!isLocal) return new Response('The demo answers only as 127.0.0.1 or localhost.', { status: 403 });
    const answer = routes.get(new URL(request.url).pathname);
    return answer ? answer(request) : new Response('There is no such page.', { status: 404 });
  };
  return createServer(toNodeListener(withCompression(handler)));
}
