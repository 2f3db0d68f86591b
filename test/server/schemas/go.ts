import type { Schema } from './check-schema.js';

// GORM's tables. Go's zero time is the first day of the year 1.
export const GO = {
  sqlite: {
    // `created_at` is as mattn/go-sqlite3 writes it, and `seen_at` as modernc.org/sqlite does. GORM's boolean is `numeric`.
    ddl: `
      CREATE TABLE \`users\` (\`id\` integer PRIMARY KEY AUTOINCREMENT, \`created_at\` datetime, \`seen_at\` timestamp,
        \`deleted_at\` datetime, \`active\` numeric DEFAULT true, \`score\` real);
      CREATE INDEX \`idx_users_deleted_at\` ON \`users\`(\`deleted_at\`);
      insert into users values
        (1, '2024-03-04 10:00:00.123456789+01:00', '2024-03-04 10:00:00.123456789 +0100 CET m=+0.001234567', null, 1, 0.1),
        (2, '2024-03-04 10:00:00.5-05:00', '2024-03-04 10:00:00 +0000 UTC', null, 0, 0.1),
        (3, '0001-01-01 00:00:00+00:00', '0001-01-01 00:00:00 +0000 UTC', null, 1, null)`,
    table: 'users',
    writes: {
      created_at: ['2031-01-02T03:04:05.123456789', '2031-01-02 03:04:05.123456789+01:00'],
      seen_at: ['2031-01-02T03:04:05.123456789', '2031-01-02 03:04:05.123456789 +0100 CET'],
      active: ['0', 0],
    },
  },
  postgres: {
    ddl: `
      CREATE TABLE "users" ("id" bigserial, "created_at" timestamptz, "deleted_at" timestamptz, "active" boolean DEFAULT true,
        "score" decimal, "hash" bytea, PRIMARY KEY ("id"));
      insert into users (created_at, score, hash) values ('2024-03-04 10:00:00.123456+01', 0.1, '\\x00ff'),
        ('0001-01-01 00:00:00+00', 0.10, ''), ('0001-01-01 00:00:00+00', 'NaN', null)`,
    table: 'users',
    writes: {
      created_at: ['0001-01-01T00:00:00Z', '0001-01-01 00:00:00+00'],
      deleted_at: ['2031-01-02T03:04:05.123456Z', '2031-01-02 03:04:05.123456+00'],
      score: ['0.30000000000000004'],
    },
  },
  mysql: {
    // go-sql-driver/mysql writes the zero time as the zero date.
    ddl: `
      set sql_mode = 'ANSI_QUOTES';
      CREATE TABLE users (id bigint unsigned AUTO_INCREMENT, created_at datetime(3) NULL, deleted_at datetime(3) NULL,
        name longtext, active boolean DEFAULT true, uuid binary(16), PRIMARY KEY (id), INDEX idx_users_deleted_at (deleted_at));
      insert into users (created_at, name, uuid) values ('0000-00-00', 'a', unhex(repeat('f0', 16))),
        ('2024-03-04 10:00:00.123', 'A', unhex(repeat('00', 16))), ('0000-00-00', '', null)`,
    table: 'users',
    misfits: ['users.created_at'],
    writes: { created_at: ['2031-01-02T03:04:05.25', '2031-01-02 03:04:05.250'], active: [false, 0] },
  },
} satisfies Record<string, Schema>;
