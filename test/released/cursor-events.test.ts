import { describe, it } from 'node:test';
import { checkEvents } from './support/check-events.js';
import { importEntry, releasesWith } from './support/recordings.js';
import { openSite } from './support/site.js';
import { Trace } from './support/trace.js';

const { DataCursor, DataError } = await importEntry('binding');

for (const release of releasesWith('cursor-scripts.js')) {
  const { SCHEMA, OPTIONS, SCRIPTS } = await release.import('cursor-scripts.js');
  const recording = release.recording('cursor-events.txt');

  describe(`a DataCursor behaves as in ${release.name}`, () => {
    for (const [title, script] of Object.entries<(tools: object) => Promise<void>>(SCRIPTS)) {
      it(title, { timeout: 60_000 }, async (t) => {
        const { db, handle } = await openSite(t, 'sqlite', SCHEMA, OPTIONS);
        const trace = new Trace();
        const network = { carry: (_message, deliver) => deliver() };
        const fetch = (url, init) => {
          trace.request(init.body);
          return network.carry(JSON.parse(init.body), () => handle(new Request(url, init)));
        };
        const create = (options) =>
          trace.watch(
            options.from ?? 'cursor',
            new DataCursor({ endpoint: 'http://127.0.0.1/api', fetch, ...options }),
          );

        await script({
          trace,
          network,
          DataError,
          create,
          open: (options) => trace.given('', () => create(options)),
          async otherUser(sql) {
            trace.lines.push(`> someone else: ${sql}`);
            await db.exec(sql);
          },
          async stored(table) {
            const rows = await db.query(`select * from ${table} order by 1`);
            trace.lines.push(
              `stored ${table}: ${rows.map((row) => `(${Object.values(row).map(String)})`).join(' ')}`,
            );
          },
        });
        await checkEvents(recording, title, trace.lines);
      });
    }
  });
}
