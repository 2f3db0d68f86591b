// What is done with the programs in app/. app.txt holds what was noted, and what the release stored in a browser.
/* global customers, sales, large, list, lines, plain, card, generated, outer, loose, own, title, size, since, rating */
/* global notes, active, number, elsewhere, bar, translated */

const CLERK = { authorization: 'Bearer clerk' };

async function ask(url, message, headers) {
  const response = await fetch(new URL('api', url), {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify({ v: 1, ...message }),
  });
  return { status: response.status, ...(await response.json()) };
}

const rowsOf = (source) => ({ op: 'rows', source, place: { at: 0 }, limit: 100 });
const writeOf = (id, change) => ({ op: 'write', id, changes: [change] });
const outcome = ({ status, error, results }) => [status, error?.code ?? results?.[0].row];
const RENAME = {
  source: 'Customer',
  operation: 'update',
  key: [1],
  values: [['name', 'Ash']],
  original: [['name', 'Alder Ltd']],
};

// These run in the page.

/** The headers on show in a table, from left to right. */
const headersOf = (table) =>
  [...table.shadowRoot.querySelectorAll('[part~=header][role=columnheader]')]
    .map((header) => ({ header, box: header.getBoundingClientRect() }))
    .sort((a, b) => a.box.left - b.box.left)
    .map(({ header, box }) => ({
      label: header.querySelector('[part~=header-label]').textContent,
      width: Math.round(box.width),
      pinned: header.part.contains('pinned'),
    }));

/** Those of the selectors, such as `row current`, for which the page's `::part()` styles nothing inside the host. */
function unstyledParts(host, selectors) {
  const inside = ({ shadowRoot }) =>
    [...(shadowRoot?.querySelectorAll('*') ?? [])].flatMap((each) => [each, ...inside(each)]);
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets = [sheet];
  sheet.replaceSync(
    selectors
      .map(
        (each, i) =>
          `@property --p${i} { syntax: '*'; inherits: false } #${host.id}::part(${each}) { --p${i}: 1 }`,
      )
      .join(''),
  );
  const styles = inside(host).map((element) => getComputedStyle(element));
  return selectors.filter((_, i) => !styles.some((style) => style.getPropertyValue(`--p${i}`)));
}

const hasParts = ({ page, eventually }, id, text) =>
  eventually(() => page.$eval(`#${id}`, unstyledParts, text.split(/,\s+/)), []);

const noteFrom =
  ({ page, note }) =>
  async (label, read) =>
    note(label, await page.evaluate(read));

async function chooseInHeaderMenu({ page, press, appearing }, name) {
  await press('Alt+ArrowDown');
  await appearing('>>> [part~=menu-item]');
  await page.locator(`::-p-aria([name="${name}"])`).click();
}

const storageOf = (page) => page.evaluate(() => Object.entries(localStorage).sort());

export const SCRIPTS = {
  async 'server.js: options, rights and hooks'({ start, query, note }) {
    const { url, printed, stop } = await start('server.js', 'shop.db');
    const send = (id, message, token = 'Bearer clerk') =>
      ask(url, message, { authorization: token, 'x-request-id': id });
    const sell = (id, item) =>
      send(
        id,
        writeOf(id, {
          source: 'Sale',
          operation: 'insert',
          values: [
            ['customer_id', 1],
            ['item', item],
          ],
        }),
      );

    note(
      'sources',
      (await send('', { op: 'sources' })).sources.map(({ name, kind }) => `${name} ${kind}`),
    );
    for (const token of ['Bearer clerk', 'Bearer guest']) {
      const { description, rows } = await send('', rowsOf('Customer'), token);
      note(token, [
        description.fields.map(({ name }) => name),
        description.operations,
        rows.map(([id]) => id),
      ]);
    }
    note('a stranger', outcome(await send('stranger', rowsOf('Customer'), 'none')));
    note('a former user', (await send('', rowsOf('Customer'), 'Bearer former')).error.message);
    note('a guest writes', outcome(await send('guest', writeOf('a', RENAME), 'Bearer guest')));
    note(
      'a search',
      (await send('search', { op: 'count', source: 'Sale', filter: "item = 'Needle'" })).count,
    );
    note(
      'too deep',
      outcome(
        await send('', { op: 'count', source: 'Sale', filter: `${'NOT ('.repeat(9)}id = 1${')'.repeat(9)}` }),
      ),
    );
    note('a sale', outcome(await sell('sale', 'Latch')));
    note('the same again', outcome(await sell('sale', 'Latch')));
    const { code, field, message } = (await sell('gold', 'Gold')).error;
    note('a refused sale', [code, field, message]);
    note('a bug', outcome(await sell('bug', 'Bug')));
    const change = {
      source: 'Sale',
      operation: 'update',
      key: [1],
      values: [['total', '13']],
      original: [['total', '12.50']],
    };
    note('an update', outcome(await send('', writeOf('b', change))));
    note(
      'a new customer',
      outcome(
        await send('', writeOf('c', { source: 'Customer', operation: 'insert', values: [['name', 'Elm']] })),
      ),
    );
    note('audit', await query('select * from audit'));
    const { status, requests, listeners, replicas } = await (await fetch(new URL('metrics', url))).json();
    note('health()', [status, typeof requests, listeners, replicas]);
    note('exit code', await stop());
    // Hooks of one request have no order among themselves.
    for (const line of new Set(
      printed()
        .filter((each) => each.startsWith('{'))
        .sort(),
    ))
      note('printed', JSON.parse(line));
  },

  async 'the page: attributes, properties, methods and exports'(tools) {
    const user = await tools.visit((await tools.start('server.js', 'shop.db')).url);
    const { page, grid, eventually, settled } = user;
    const look = noteFrom({ ...tools, page });

    await eventually(() => grid('#lines').column('customer_id'), ['Alder Ltd', 'Alder Ltd']);
    for (const column of ['Customer', 'size', 'active', 'since', 'rating', 'Page']) {
      tools.note(column, await grid('#list').column(column));
    }
    await look('settings', () =>
      [customers, sales, large].map(
        ({
          from,
          filter,
          sort,
          link,
          init,
          params,
          readOnly,
          autoEdit,
          count,
          live,
          confirmDelete,
          boundaryChecking,
        }) => ({
          ...{ from, filter, sort, link, init, params },
          switches: [readOnly, autoEdit, count, live, confirmDelete, boundaryChecking],
        }),
      ),
    );
    await look('rights', () =>
      [customers, sales, large].map((it) => [it.canInsert, it.canUpdate, it.canDelete]),
    );
    await look('fields', () =>
      customers.fields.map(({ name, type, key, nullable }) => `${name} ${type} ${key} ${nullable}`),
    );
    await look('table', () => [
      list.numRows,
      list.numCols,
      list.text(1, 'size'),
      list.value(1, 'size'),
      list.text(2, 3),
      list.value(0, 'active'),
      list.nullText,
      list.dateFormat,
      list.filterable,
    ]);
    await look(
      'sum',
      () => lines.shadowRoot.querySelector('[part~=summary-row]').textContent.match(/[\d.]+/)[0],
    );
    await look('fields of the form', () => [title, size, since, rating, notes].map((it) => it.value));
    await look('what they show', () =>
      [title, size, since].map((it) => it.shadowRoot.querySelector('[part~=control]').value),
    );
    await look('native controls', () => [active.checked, number.textContent, elsewhere.value]);
    await look('forms', () => [
      [...new FormData(outer)],
      [...new FormData(loose)],
      title.form === outer,
      own.defaultValue,
    ]);
    await look('a field of its own', () => {
      own.value = '2.25';
      const changed = new FormData(loose).get('price');
      loose.reset();
      return [changed, own.value, own.checkValidity()];
    });
    await look('generated form', () =>
      [...generated.shadowRoot.querySelectorAll('[part~=field]')].map((it) => it.field),
    );
    await look('navigator', () => [
      bar.buttons,
      bar.shadowRoot.querySelector('[part~=position]').textContent.trim(),
    ]);
    await user.appearing('#translated >>> [part~=next]');
    await look('translation', () => translated.shadowRoot.querySelector('[part~=next]').ariaLabel);

    await look('column methods', async () => {
      plain.addColumn('item', { label: 'Once more', width: 70 });
      plain.removeColumn('buyer');
      plain.setColumn(0, 'name', { label: 'Who' });
      plain.setColumnWidth(0, 150);
      plain.adjustColumn(1);
      await plain.scrollToRow(1);
      await large.settled();
      return Array.from({ length: plain.numCols }, (_, column) => plain.text(0, column));
    });
    await look('params, where and reset', async () => {
      large.params = { least: 1 };
      large.where = { field: 'item', op: 'contains', value: 'O' };
      await large.settled();
      const seen = [large.rowCount, large.record.toObject()];
      plain.reset();
      return [...seen, plain.numCols];
    });
    await look('export', async () =>
      (await sales.export({ format: 'csv', fields: ['item', 'total'] })).text(),
    );
    await look('exports', async () => {
      const { DataRecord, DataForm, DataError, ...rest } = await import('/rowbind.js');
      const record = customers.record.clone();
      const input = document.createElement('input');
      const form = new DataForm(record);
      form.insert(input, 'rating');
      form.readFields();
      input.value += '0';
      form.writeFields();
      const made = new DataRecord(['a', { name: 'b', type: 'integer' }]);
      made.append('c', 'x');
      made.setGenerated('a', false);
      const names = [made.toString('t'), made.position('B'), made.isNull(1)];
      made.clearValues();
      const { code, field, message } = new DataError('No.', { code: 'forbidden', field: 'a' });
      const classes = ['Source', 'Table', 'Column', 'Browser', 'Field', 'Navigator'].map(
        (name) => customElements.get(`data-${name.toLowerCase()}`) === rest[`Data${name}`],
      );
      return [record.value('rating'), names, made.toObject(), [code, field, message], classes];
    });

    await page.click('#rating >>> star-rating');
    await user.typeOver('#elsewhere', 'Ash Ltd');
    await page.click('#active');
    await page.click('#bar >>> [part~=save]');
    await settled();
    tools.note('saved', await tools.query('select name, rating, active from customer where id = 1'));
    await look('a new sale', async () => {
      await sales.insert();
      return [await sales.save(), sales.record.toObject()];
    });
    await look('refused by the server', async () => {
      await sales.setValue('item', 'Gold');
      const seen = [await sales.save(), sales.error.field, sales.error.message];
      await sales.cancel();
      return seen;
    });
    await look('readFields', () => {
      elsewhere.value = 'Scribble';
      card.readFields();
      return elsewhere.value;
    });
    await tools.query("update customer set name = 'Beech & Co' where id = 2");
    await eventually(() => grid('#list').text(1, 'Customer'), 'Beech & Co');
  },

  async 'the page: CSS parts and properties'(tools) {
    const user = await tools.visit((await tools.start('server.js', 'shop.db')).url);
    const { page, grid, press, type, settled } = user;
    const parts = (id, text) => hasParts(user, id, text);
    const inPage = (work) => page.evaluate(work).then(settled);

    await parts(
      'list',
      `frame, grid, header-row, header sortable, header ascending, header-label, icon, sort-mark, resizer, body, row current,
      row-header corner, cell null, cell readonly, rendered, filter, filter-input, filter-button, summary-row, summary-cell, summary-kind`,
    );
    await parts('lines', 'header pinned, cell pinned');
    await parts(
      'bar',
      'toolbar, group, button prev, button next, insert, save, cancel, commit, export, position, find',
    );
    await parts('title', 'label, box, editor, control');
    await parts('generated', 'field, label, control');
    await noteFrom({ ...tools, page })('styles', () => {
      const style = (host, part) => getComputedStyle(host.shadowRoot.querySelector(part));
      const { height, fontWeight } = style(list, '[part~=row][part~=current]');
      const { borderTopLeftRadius, backgroundColor } = style(title, '[part~=box]');
      return [
        height,
        fontWeight,
        style(list, '[part~=null]').color,
        borderTopLeftRadius,
        style(title, '[part~=control]').color,
        backgroundColor,
      ];
    });

    await grid('#list').click(0, 'Customer');
    await press('Shift+ArrowDown');
    await parts('list', 'cell selected, cell current');
    await press('Escape', 'Shift+F10');
    await parts('list', 'menu, menu-item');
    await press('Escape');
    await type('Ash');
    await parts('list', 'row editing, cell open, cell changed, editor, control');
    await inPage(() => customers.setValue('rating', 9).then(() => customers.save()));
    await parts('list', 'cell invalid, message');
    await parts('rating', 'error');
    await inPage(() => customers.cancel().then(() => sales.insert()));
    await parts('lines', 'row new, cell default');

    await inPage(async () => {
      await sales.cancel();
      customers.batch = true;
      await sales.delete();
      await sales.setValue('total', '1');
      await sales.insert();
      await sales.save();
      await customers.setValue('name', 'Ash');
      await customers.save();
    });
    await parts('lines', 'row pending, row deleted, row updated, row inserted, cell pending, summary-note');
    await parts('title', 'pending');
    await parts('bar', 'count');
    await inPage(() => customers.rollback());

    await page.click('#size >>> [part~=button]');
    await parts('size', 'list, option');
    await press('Escape');
    await page.type('#list >>> [part~=filter-input]', 'zzz\n');
    await parts('list', 'filter active, filter-bar, filter-chip, status empty');
    await parts('generated', 'status');
    await inPage(() => void (large.sort = 'nothing'));
    await parts('plain', 'status failed');
    await inPage(() => large.close());
    await parts('plain', 'status closed');
  },

  async 'a stored layout opens whole'({ start, visit, stored, assert }) {
    const { url } = await start('server.js', 'shop.db');
    const entries = await stored('localStorage of the page', async () => {
      const user = await visit(url);
      await user.grid('#list').click(0, 'since');
      await user.press('ArrowUp', 'Shift+ArrowRight', 'Shift+ArrowRight');
      await chooseInHeaderMenu(user, 'Pin');
      await user.grid('#list').click(0, 'active');
      await user.press('ArrowUp');
      await chooseInHeaderMenu(user, 'Hide');
      await user.grid('#list').click(0, 'Again');
      await user.press('ArrowUp', 'Shift+ArrowLeft', 'Control+Shift+ArrowLeft', 'Control+Shift+ArrowLeft');
      await user.settled();
      return storageOf(user.page);
    });
    const { page, eventually } = await visit(url, entries);
    await eventually(
      async () => (await page.$eval('#list', headersOf)).map((header) => Object.values(header).join(' ')),
      [
        'since 150 true',
        'Customer 180 false',
        'Again 110 false',
        'size 90 false',
        'rating 90 false',
        'Page 80 false',
      ],
    );
    const members = ({ columns }) => columns.map((it) => [it.field, it.nth, it.width, it.pinned, it.hidden]);
    assert.deepEqual(members(await page.evaluate(() => list.layout)), members(JSON.parse(entries[0][1])));
  },

  async 'the built-in page opens with what it stored'({ serve, visit, stored }) {
    const url = `${(await serve('shop.db', '--port', '0')).url}?table=customer`;
    const [MASTER, DETAIL] = ['data-table[source=rows]', 'data-table[source=detail]'];
    const entries = await stored('localStorage of the built-in page', async () => {
      const user = await visit(url);
      await user.appearing(`${DETAIL} >>> [part~=cell]`);
      await user.grid(MASTER).click(0, 'name');
      await user.press('ArrowUp');
      await chooseInHeaderMenu(user, 'Pin');
      await user.grid(DETAIL).click(0, 'total');
      await user.press('ArrowUp');
      await chooseInHeaderMenu(user, 'Hide');
      await user.page.click('nav a[title=sale]');
      await user.page.locator('::-p-aria([name="Show keys"][role="switch"])').click();
      return storageOf(user.page);
    });
    const { page, eventually, grid } = await visit(url, entries);
    const headers = async (table) =>
      (await page.$eval(table, headersOf)).map(({ label, pinned }) => (pinned ? `[${label}]` : label));
    await eventually(async () => (await headers(MASTER)).slice(0, 3), ['[name]', 'id', 'size']);
    await eventually(() => headers(DETAIL), ['id', 'item', 'seller']);
    await page.goto(url.replace('customer', 'sale'));
    await eventually(() => grid(MASTER).column('customer_id'), ['1', '1', '2']);
  },

  async 'rowbind serve: a config, flags and routes'({ serve, get, note }) {
    const flags =
      '--port 0 --host 127.0.0.1 --static public --config rowbind.config.js --readers 1 --writers 1';
    const { url, printed, complained, stop } = await serve(
      'shop.db',
      ...`${flags} --log --trace --allow-host shop.example.com`.split(' '),
    );
    for (const path of ['', 'shop.js', 'rowbind.js', 'api/health', 'api', 'nothing.txt', 'shop.db']) {
      const { status, type, body } = await get(url + path);
      note(`/${path}`, [status, type, body.includes('<title>Shop</title>')]);
    }
    for (const host of ['localhost', 'shop.example.com', 'other.example.com'])
      note(host, (await get(url, { host })).status);
    for (const origin of ['https://app.example.com', 'https://other.example.com']) {
      note(origin, (await get(`${url}rowbind.js`, { origin })).status);
    }
    note('a stranger', outcome(await ask(url, rowsOf('Customer'))));
    const { rows, more } = await ask(url, rowsOf('Customer'), CLERK);
    note('rows', [rows, more]);
    note('an undeclared table', outcome(await ask(url, rowsOf('sale'), CLERK)));
    note('a write', outcome(await ask(url, writeOf('a', RENAME), CLERK)));
    note('exit code', await stop());
    for (const line of printed().filter((each) => each.startsWith('{'))) {
      const { time, milliseconds, op, sources, status, error } = JSON.parse(line);
      note('--log', [op, sources, status, error, Date.parse(time) > 0, typeof milliseconds]);
    }
    note(
      '--trace',
      complained().some((line) => /update.*Ash/i.test(line)),
    );
  },

  async 'rowbind serve: read-only, help, version and failures'({ serve, run, get, note }) {
    const { url } = await serve('shop.db', '--port=0', '--read-only', '--allow-anonymous');
    const { status, type } = await get(url);
    note('/', [status, type]);
    note(
      'tables',
      (await ask(url, { op: 'sources' })).sources.map(({ name }) => name),
    );
    note('a write', outcome(await ask(url, writeOf('a', RENAME))));

    const [help, version, missing] = await Promise.all([
      run('--help'),
      run('--version'),
      run('serve', 'missing.db', '--port', '0'),
    ]);
    const flags =
      'port host static config read-only replica readers writers log trace allow-host allow-anonymous';
    note('--help', [help.code, flags.split(' ').filter((flag) => !help.stdout.includes(`--${flag}`))]);
    note('--version', [version.code, /\d+\.\d+\.\d+/.test(version.stdout)]);
    note('a missing database', [missing.code, missing.stderr.trim().split('\n').length]);
  },
};
