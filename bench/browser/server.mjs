// The loopback server, in a process of its own: a page for each grid and table, and the rows of the same SQLite
// files in two ways. Rowbind reads through its real endpoint. The others get the cheapest handler there could be.
import Database from 'better-sqlite3';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { tableFile, TABLES } from './tables.mjs';

const [dist, bundles] = process.argv.slice(2);
const { connect, createEndpoint, toNodeListener } = await import(
  pathToFileURL(join(dist, 'lib/server/index.js'))
);

async function openTable(name) {
  const file = tableFile(name);
  const sources = { item: { table: 'item', write: true } };
  const database = new Database(file);
  const connected = await connect(file);
  const more = { computed: { worth: 'round(price * qty, 2)' }, fields: { qty: { references: 'item' } } };
  let derived;
  return {
    endpoint: toNodeListener(createEndpoint({ database: connected, sources })),
    // Made at its first use, since the baseline does not know these options.
    derived: (...exchange) =>
      (derived ??= toNodeListener(
        createEndpoint({ database: connected, sources: { item: { ...sources.item, ...more } } }),
      ))(...exchange),
    // Ids are the rows' numbers, so any page is one seek.
    page: database.prepare(
      `SELECT ${Object.keys(TABLES[name].columns)} FROM item WHERE id >= ? ORDER BY id LIMIT ?`,
    ),
    save({ ref, field, value }) {
      if (!Object.hasOwn(TABLES[name].columns, field)) return { changes: 0 };
      return database.prepare(`UPDATE item SET ${field} = ? WHERE id = ?`).run(value, Number(ref.slice(1)));
    },
  };
}

const opened = {};

function pageOf(grid, table) {
  const { total, columns } = TABLES[table];
  const options = { total, columns: Object.keys(columns), rowHeight: 28, columnWidth: 120, pageSize: 100 };
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>${grid}</title>
    <link rel="icon" href="data:,">
    ${existsSync(join(bundles, `${grid}.css`)) ? `<link rel="stylesheet" href="/grids/${grid}.css">` : ''}
    ${/^rowbind(-rules|-related|-grouped)?$/.test(grid) ? '<script type="module" src="/rowbind/rowbind.js"></script>' : ''}
    <style>body { margin: 0; font: 13px sans-serif; overflow: hidden } main { position: absolute; inset: 0 }</style>
    <main></main>
    <script type="module">
      import { mount } from '/grids/${grid}.js';
      const fetchRows = (offset, limit) =>
        fetch('/rows/${table}?offset=' + offset + '&limit=' + limit).then((response) => response.json());
      const saveValue = ({ ref }, field, value) =>
        fetch('/write/${table}', { method: 'POST', body: JSON.stringify({ ref, field, value }) });
      const options = { ...${JSON.stringify(options)}, endpoint: '/api/${table}', fetchRows, saveValue };
      window.mount = () => mount(document.querySelector('main'), options);
      window.grid = window.mount();
    </script>`;
}

const server = createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
  const [, route, name] = pathname.split('/');
  const send = (type, body) =>
    response
      .writeHead(200, {
        'content-type': type,
        'cache-control': 'no-store',
        // No grid may reach beyond loopback.
        'content-security-policy': "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:",
      })
      .end(body);
  const table = Object.hasOwn(TABLES, name) && (await (opened[name] ??= openTable(name)));
  const folder = route === 'grids' ? bundles : route === 'rowbind' ? dist : undefined;
  const file = folder && join(folder, basename(pathname));

  if (table && route === 'api') table.endpoint(request, response);
  else if (table && route === 'derived') table.derived(request, response);
  else if (table && route === 'page') send('text/html', pageOf(searchParams.get('grid'), name));
  else if (table && route === 'rows') {
    const rows = table.page.all(Number(searchParams.get('offset')), Number(searchParams.get('limit')));
    send('application/json', JSON.stringify(rows));
  } else if (table && route === 'write') {
    send('application/json', JSON.stringify(table.save(await json(request))));
  } else if (file && existsSync(file)) {
    send(file.endsWith('.css') ? 'text/css' : 'text/javascript', readFileSync(file));
  } else response.writeHead(404).end();
});
server.listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}`));
process.on('disconnect', () => process.exit());
