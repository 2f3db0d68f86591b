import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from '../find-program.js';
import { freePort } from '../free-port.js';
import { scratchFolder } from '../scratch-folder.js';
import { unprivilegedUser } from './server.js';

const PROGRAM = findProgram(['pgbouncer'], ['/usr/sbin']);

/** The password of each role that a test makes to log in with. A pooler has to know it beforehand. */
export const ROLE_PASSWORD = 'not-a-secret';

export interface Pooler {
  /** The same database and user as a URL of the server's, through the pooler. */
  urlFor(direct: string): string;
  close(): Promise<void>;
}

/**
 * Starts PgBouncer in front of a PostgreSQL server. It hands its `size` connections out in turn, and each of them
 * begins with settings under which values would be altered.
 */
export async function startPooler(server: string, { mode = 'transaction', size = 40 } = {}): Promise<Pooler> {
  if (!PROGRAM) throw new Error('PgBouncer is not installed.');
  const { hostname, port: serverPort, username, password } = new URL(server);
  const scratch = scratchFolder('pooler', 'SIGKILL');
  const [settings, users] = [join(scratch.path, 'pgbouncer.ini'), join(scratch.path, 'users')];
  const port = await freePort();
  writeFileSync(users, `"${username}" "${password}"\n`);
  writeFileSync(
    settings,
    `[databases]
* = host=${hostname} port=${serverPort} connect_query='set extra_float_digits = 0; set bytea_output = escape'
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = plain
auth_file = ${users}
auth_user = ${username}
auth_query = select rolname, '${ROLE_PASSWORD}' from pg_roles where rolname = $1
pool_mode = ${mode}
default_pool_size = ${size}
max_client_conn = 1000
server_round_robin = 1
log_connections = 0
log_disconnections = 0
`,
  );
  const user = unprivilegedUser();
  if (user) chownSync(scratch.path, user.uid, user.gid);
  const child = spawn(PROGRAM, [settings], { ...user, stdio: ['ignore', 'ignore', 'pipe'] });
  scratch.setTenant(child.pid ?? 0);
  await new Promise<void>((resolve, reject) => {
    let log = '';
    child.stderr.on(
      'data',
      (text) => log.length < 10_000 && (log += text).includes('process up') && resolve(),
    );
    child.once('exit', () => reject(new Error(`PgBouncer did not start:\n${log}`)));
  });
  child.unref();
  child.stderr.unref();
  return {
    urlFor: (direct) => Object.assign(new URL(direct), { port }).href,
    async close() {
      child.ref();
      child.kill('SIGKILL');
      await once(child, 'exit');
      scratch.setTenant(0);
      scratch.remove();
    },
  };
}
