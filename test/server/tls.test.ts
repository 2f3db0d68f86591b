import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { after, before, it, type TestContext } from 'node:test';
import { promisify } from 'node:util';
import { connect } from '../../src/server/index.js';
import {
  forEachEngine,
  IS_ORACLE_MYSQL,
  startServer,
  type DatabaseServer,
  type TestDatabase,
} from '../support/engines.js';
import { bundledUrl } from '../support/programs.js';
import { serve } from './site.js';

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
    const urlOf = async (server: DatabaseServer, options = asking) =>
      (await server.createDatabase()).url.replace('127.0.0.1', 'localhost') + options;

    // Node reads the authorities that it trusts only when it starts.
    const trusting = async (server: DatabaseServer, options?: string) => {
      const module = bundledUrl('src/server/index.ts');
      const args = ['--input-type=module', '--eval', PROGRAM, module, await urlOf(server, options), query];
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

    const assertEncrypted = async (t: TestContext, server: DatabaseServer, options: string) => {
      const db = { url: await urlOf(server, options) } as TestDatabase;
      const { rows } = await serve(t, db, { sources: { q: { query } } });
      assert.match((await rows('q'))[0][0], /TLSv1\.[23]/, options);
    };

    if (name === 'mysql') {
      it('says how to trust a certificate, and works as it says', async (t) => {
        const unchecked = '?ssl={"rejectUnauthorized":false}';
        await assert.rejects(connect(await urlOf(servers[0])), ({ message }) => message.includes(unchecked));
        await assertEncrypted(t, servers[0], unchecked);
      });
      return;
    }

    it("checks the certificate under sslmode=require, and says how to trust a host's own", async (t) => {
      const [own, other] = servers;
      await assert.rejects(
        connect(await urlOf(own, '?sslmode=require')),
        /not from an authority.*sslrootcert=FILE.*sslmode=no-verify/,
      );
      await assertEncrypted(t, own, `?sslmode=require&sslrootcert=${own.certificateFile}`);
      await assertEncrypted(t, own, '?sslmode=no-verify');
      const byAuthority = `?sslmode=verify-ca&sslrootcert=${other.certificateFile}`;
      await assert.rejects(
        connect(await urlOf(other, byAuthority)),
        /another host name.*uselibpqcompat=true/,
      );
      await assertEncrypted(t, other, `${byAuthority}&uselibpqcompat=true`);
    });

    it('encrypts under sslmode=prefer, whoever signed the certificate', (t) =>
      assertEncrypted(t, servers[1], '?sslmode=prefer'));

    it("takes sslrootcert=system for Node's authorities", async () => {
      assert.match(await trusting(servers[0], '?sslrootcert=system'), /TLSv1\.[23]/);
      for (const options of ['?sslrootcert=system', '?sslmode=prefer&sslrootcert=system'])
        await assert.rejects(connect(await urlOf(servers[0], options)), /not from an authority/);
    });
  },
  ['postgres', 'mysql'],
);
