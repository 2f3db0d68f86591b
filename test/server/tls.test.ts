import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { after, before, it } from 'node:test';
import { promisify } from 'node:util';
import { connect } from '../../src/server/index.js';
import { forEachEngine, IS_ORACLE_MYSQL, startServer, type DatabaseServer } from '../support/engines.js';
import { bundledUrl } from '../support/programs.js';

/** Prints the export of a query. It has to end by itself, with its connections still open. */
const PROGRAM = `
  const [, module, url, query] = process.argv;
  const { connect, createEndpoint } = await import(module);
  const endpoint = createEndpoint({ database: await connect(url), sources: { q: { query } } });
  const body = JSON.stringify({ v: 1, op: 'export', source: 'q', format: 'csv' });
  const headers = { 'content-type': 'application/json' };
  const response = await endpoint(new Request('http://localhost/', { method: 'POST', headers, body }));
  console.log(await response.text());`;

forEachEngine(
  'TLS',
  (engine) => {
    const name = engine.name as 'postgres' | 'mysql';
    const asking = { postgres: '?sslmode=verify-full', mysql: '?ssl={"verifyIdentity":true}' }[name];
    const status = IS_ORACLE_MYSQL ? 'performance_schema' : 'information_schema';
    const query = {
      postgres: 'select version from pg_stat_ssl where pid = pg_backend_pid()',
      mysql: `select variable_value from ${status}.session_status where variable_name = 'Ssl_version'`,
    }[name];

    const servers: DatabaseServer[] = [];
    after(() => Promise.all(servers.map((server) => server.close())));
    before(async () => {
      for (const certifiedAs of ['localhost', 'other.invalid'])
        servers.push(await startServer(name, { certifiedAs }));
    });
    const urlOf = async (server: DatabaseServer) =>
      (await server.createDatabase()).url.replace('127.0.0.1', 'localhost') + asking;

    // Node reads the authorities that it trusts only when it starts.
    const trusting = async (server: DatabaseServer) => {
      const module = bundledUrl('src/server/index.ts');
      const args = ['--input-type=module', '--eval', PROGRAM, module, await urlOf(server), query];
      const env = { ...process.env, NODE_EXTRA_CA_CERTS: server.certificateFile };
      return (await promisify(execFile)(process.execPath, args, { env, timeout: 40_000 })).stdout;
    };

    it('carries the rows when the certificate is trusted and names the host', async () => {
      assert.match(await trusting(servers[0]), /TLSv1\.[23]/);
    });

    it('is refused when the certificate is not trusted', async () => {
      await assert.rejects(connect(await urlOf(servers[0])), /Cannot connect .*self-signed certificate/);
    });

    it('is refused when the certificate names another host', async () => {
      await assert.rejects(trusting(servers[1]), /Cannot connect .*does not match certificate/);
    });
  },
  ['postgres', 'mysql'],
);
