// A shop's server: node server.js DATABASE. It prints what its hooks hear, as lines of JSON.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { connect, createEndpoint, DataError, toNodeListener } from 'rowbind/server';

const print = (hook, members) => console.log(JSON.stringify({ hook, ...members }));

const USERS = {
  'Bearer clerk': { name: 'clerk', team: 1, mayEdit: true },
  'Bearer guest': { name: 'guest', team: 2, mayEdit: false },
};

const database = await connect(process.argv[2], {
  pool: { readers: 1, writers: 1, idleMilliseconds: 30_000, connectMilliseconds: 60_000 },
});

const endpoint = createEndpoint({
  database,
  async authenticate(request) {
    const token = request.headers.get('authorization');
    if (token === 'Bearer former')
      throw new DataError('Your account has ended.', { code: 'unauthenticated' });
    return USERS[token];
  },
  origins: ['https://app.example.com'],
  writeIds: true,
  live: { pollMilliseconds: 500, heartbeatMilliseconds: 15_000, noticesPerSecond: 100 },
  limits: {
    bodyBytes: 100_000,
    blobBytes: 50_000,
    pageRows: 200,
    changes: 100,
    filterLength: 500,
    filterDepth: 4,
    listLength: 50,
    statementMilliseconds: 60_000,
    requestsInFlight: 64,
    exportsInFlight: 2,
    stallMilliseconds: 60_000,
    listeners: 10,
    listenMilliseconds: 600_000,
  },
  sources: {
    Customer: {
      table: 'customer',
      sort: 'name',
      write: (user) => user.mayEdit && ['insert', 'update'],
      hidden: ['secret', 'team'],
      scope: async (user) => ({ team: user.team }),
    },
    Sale: {
      table: 'sale',
      write: true,
      readonly: ['seller'],
      async beforeWrite({ operation, values, record, user, trx }) {
        print('beforeWrite', { operation, values, record, user: user.name });
        if (values.item === 'Gold') throw new DataError('We sell no gold.', { field: 'item' });
        if (values.item === 'Bug') throw new Error('A bug in the hook.');
        if (operation === 'insert') values.seller = user.name;
        await trx.insertInto('audit').values({ who: user.name, what: operation }).execute();
      },
    },
    Large: {
      query: `select s.id, s.item, c.id as buyer, c.name from sale s join customer c on c.id = s.customer_id
              where s.total >= :least order by item`,
      write: ['update'],
      tables: [
        { table: 'sale', key: ['id'], columns: ['item'] },
        { table: 'customer', key: { buyer: 'id' }, columns: ['name'] },
      ],
    },
    Sizes: { query: "select 's' as code, 'Small' as title union all select 'l', 'Large'", key: ['code'] },
  },
  onRequest({ op, sources, user, headers, status, milliseconds, error, cause }) {
    const id = headers.get('x-request-id');
    if (!id) return;
    const members = { id, op, sources, user: user?.name, status, error: error?.code, cause: cause?.message };
    print('onRequest', { ...members, timed: milliseconds >= 0 });
  },
  onQuery({ sql, parameters, milliseconds }) {
    if (parameters.includes('Needle')) print('onQuery', { sql: typeof sql, timed: milliseconds >= 0 });
  },
  onError: (error) => print('onError', { message: error.message }),
});
await endpoint.ready;

const api = toNodeListener(endpoint);
const bundle = dirname(createRequire(import.meta.url).resolve('rowbind/dist/rowbind.js'));
const TYPES = { '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.css': 'text/css' };

const server = createServer(async (request, response) => {
  const { pathname } = new URL(request.url, 'http://localhost');
  if (pathname.startsWith('/api')) return api(request, response);
  if (pathname === '/metrics') return response.end(JSON.stringify(await endpoint.health()));
  const name = pathname.split('/').at(-1) || 'index.html';
  const file = name.startsWith('rowbind') ? join(bundle, name) : new URL(`public/${name}`, import.meta.url);
  const body = await readFile(file).catch(() => undefined);
  response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(name)] ?? 'text/plain' }).end(body);
});
await once(server.listen(0, '127.0.0.1'), 'listening');
console.log(`http://127.0.0.1:${server.address().port}/`);

await once(process, 'SIGTERM');
server.close();
await endpoint.close();
server.closeAllConnections();
await database.close();
