import { existsSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { findProgram } from '../find-program.js';

export type ServerName = 'postgres' | 'mysql';

export interface Site {
  readonly folder: string;
  readonly port: number;
  readonly password: string;
}

type Command = readonly [program: string, ...args: string[]];

/** How to set up and run one engine's server from its installed programs. */
export interface Recipe {
  initialize(site: Site): Command;
  run(site: Site): Command;
  /** The further arguments with which it offers TLS. */
  tls(certificateFile: string, keyFile: string): string[];
  url(site: Site): string;
  readonly stopSignal: NodeJS.Signals;
  readonly crashSignal: NodeJS.Signals;
}

function postgres(): Recipe | undefined {
  // Debian keeps the server's programs off the PATH, in one folder for each version.
  const root = '/usr/lib/postgresql';
  const versions = existsSync(root) ? readdirSync(root).sort((a, b) => Number(b) - Number(a)) : [];
  const initdb = findProgram(
    ['initdb'],
    versions.map((version) => join(root, version, 'bin')),
  );
  if (!initdb) return undefined;
  return {
    initialize({ folder, password }) {
      writeFileSync(join(folder, 'password'), password);
      return [
        initdb,
        `--pgdata=${folder}/data`,
        '--username=rowbind',
        `--pwfile=${folder}/password`,
        '--auth=password',
        '--encoding=UTF8',
        '--locale=C',
        `--lc-ctype=${process.platform === 'linux' ? 'C.UTF-8' : 'en_US.UTF-8'}`,
        '--no-sync',
      ];
    },
    run: ({ folder, port }) => [
      join(dirname(realpathSync(initdb)), 'postgres'),
      `-D${folder}/data`,
      `--port=${port}`,
      '--listen_addresses=127.0.0.1',
      '--unix_socket_directories=',
      '--max_connections=500',
      '--fsync=off',
      '--full_page_writes=off',
    ],
    tls: (certificate, key) => ['--ssl=on', `--ssl_cert_file=${certificate}`, `--ssl_key_file=${key}`],
    url: ({ port, password }) => `postgres://rowbind:${password}@127.0.0.1:${port}/postgres`,
    stopSignal: 'SIGINT',
    // SIGKILL would leave the server's own children and its shared memory behind.
    crashSignal: 'SIGQUIT',
  };
}

const MYSQL_FAMILY: Omit<Recipe, 'initialize' | 'run'> = {
  tls: (certificate, key) => [`--ssl-cert=${certificate}`, `--ssl-key=${key}`],
  url: ({ port, password }) => `mysql://rowbind:${password}@127.0.0.1:${port}/mysql`,
  stopSignal: 'SIGTERM',
  crashSignal: 'SIGKILL',
};

function mariadb(): Recipe | undefined {
  const install = findProgram(['mariadb-install-db']);
  const server = findProgram(['mariadbd'], ['/usr/sbin', '/usr/libexec', '/usr/local/sbin']);
  if (!install || !server) return undefined;
  const storage = (folder: string): string[] => [
    '--no-defaults',
    `--datadir=${folder}/data`,
    `--tmpdir=${folder}`,
    '--innodb-log-file-size=32M',
    '--innodb-flush-method=nosync',
    '--debug-no-sync',
  ];
  return {
    initialize({ folder, password }) {
      const grant = `grant all on *.* to rowbind@'127.0.0.1' identified by '${password}' with grant option;\n`;
      writeFileSync(join(folder, 'init.sql'), grant);
      return [install, ...storage(folder), '--skip-test-db', '--skip-name-resolve'];
    },
    run: ({ folder, port }) => [
      server,
      ...storage(folder),
      `--port=${port}`,
      '--bind-address=127.0.0.1',
      `--socket=${folder}/socket`,
      `--init-file=${folder}/init.sql`,
      '--skip-name-resolve',
      '--character-set-server=utf8mb4',
      '--max-connections=500',
      '--max-allowed-packet=128M',
    ],
    ...MYSQL_FAMILY,
  };
}

function oracleMysql(program: string): Recipe {
  const server = resolve(program);
  if (!existsSync(server)) throw new Error(`ROWBIND_MYSQLD names ${program}, which does not exist.`);
  const storage = (folder: string): string[] => [
    '--no-defaults',
    `--datadir=${folder}/data`,
    `--tmpdir=${folder}`,
    '--innodb-redo-log-capacity=64M',
    '--innodb-flush-method=nosync',
    '--innodb-flush-log-at-trx-commit=0',
    '--innodb-doublewrite=off',
    '--sync-binlog=0',
    // These are MySQL's defaults, but conda-forge builds it with others.
    '--character-set-server=utf8mb4',
    '--collation-server=utf8mb4_0900_ai_ci',
  ];
  return {
    initialize({ folder, password }) {
      const user = `rowbind@'127.0.0.1'`;
      writeFileSync(
        join(folder, 'init.sql'),
        `create user ${user} identified by '${password}';
         grant all on *.* to ${user} with grant option;\n`,
      );
      return [server, ...storage(folder), '--initialize', `--init-file=${folder}/init.sql`];
    },
    run: ({ folder, port }) => [
      server,
      ...storage(folder),
      `--port=${port}`,
      '--bind-address=127.0.0.1',
      `--socket=${folder}/socket`,
      '--mysqlx=off',
      '--skip-name-resolve',
      '--max-connections=500',
      '--max-allowed-packet=128M',
    ],
    ...MYSQL_FAMILY,
  };
}

/** `ROWBIND_MYSQLD` names the program of Oracle's server, which then takes MariaDB's place. */
export const IS_ORACLE_MYSQL = Boolean(process.env.ROWBIND_MYSQLD);

/** `undefined` where the engine is not installed. */
export const RECIPES: Record<ServerName, Recipe | undefined> = {
  postgres: postgres(),
  mysql: IS_ORACLE_MYSQL ? oracleMysql(process.env.ROWBIND_MYSQLD!) : mariadb(),
};
