import type { Schema } from './check-schema.js';

// Prisma makes the ids, and every value of `@updatedAt`, itself.
const rows = (times: readonly string[]) => `
  insert into "User" ("id", "verified", "role", "balance", "views", "createdAt", "updatedAt") values
    ('cltcs0a1b0000', true, 'USER', 10.5, 9007199254740993, ${times[0]}, ${times[1]}),
    ('cltcs0a1b0001', false, 'ADMIN', 0.1, 0, ${times[1]}, ${times[1]}),
    ('cltcs0a1b0002', false, 'USER', 10.5, 0, ${times[0]}, ${times[0]})`;
const TIMES = ["'2024-03-04 10:00:00.123'", "'2024-03-04 10:00:00'"];

const SQLITE_TABLE = `
  CREATE TABLE "User" ("id" TEXT NOT NULL PRIMARY KEY, "verified" BOOLEAN NOT NULL DEFAULT false, "role" TEXT NOT NULL DEFAULT 'USER',
    "balance" DECIMAL NOT NULL, "views" BIGINT NOT NULL, "profile" JSONB, "avatar" BLOB,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP, "updatedAt" DATETIME NOT NULL, "deletedAt" DATETIME)`;

const NOW = '2031-01-02T03:04:05.25';
const writes = (time: unknown, balance: unknown) =>
  ({
    verified: [false, 0],
    role: ['ADMIN'],
    balance: ['2.5', balance],
    views: ['9007199254740995', 9007199254740995n],
    profile: ['{"a": 1}'],
    avatar: ['AP8=', new Uint8Array([0, 255])],
    updatedAt: [NOW, time],
    deletedAt: [NOW, time],
  }) as const;
const common = { table: 'User', added: { id: ['cltcs0a1b0003'] } } as const;
const DECIMAL = '2.5'.padEnd(32, '0');

export const PRISMA = {
  sqlite: {
    ...common,
    ddl: `${SQLITE_TABLE}; ${rows(['1709546400123', '1709546400000'])};
      CREATE TABLE "_prisma_migrations" ("id" TEXT PRIMARY KEY NOT NULL, "finished_at" DATETIME, "rolled_back_at" DATETIME,
        "applied_steps_count" INTEGER UNSIGNED NOT NULL DEFAULT 0);
      CREATE TABLE "_GroupToUser" ("A" INTEGER NOT NULL, "B" TEXT NOT NULL REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE);
      CREATE UNIQUE INDEX "_GroupToUser_AB_unique" ON "_GroupToUser"("A", "B");
      insert into _prisma_migrations values ('5f0c', 1709546000000, null, 1);
      insert into "_GroupToUser" values (1, 'cltcs0a1b0001'), (1, 'cltcs0a1b0002')`,
    writes: writes(1925089445250, 2.5),
    added: { ...common.added, createdAt: [undefined, /^\d{13}$/] },
  },
  postgres: {
    ...common,
    ddl: `
      CREATE TYPE "Role" AS ENUM ('USER', 'ADMIN');
      CREATE TABLE "User" ("id" TEXT NOT NULL, "verified" BOOLEAN NOT NULL DEFAULT false, "role" "Role" NOT NULL DEFAULT 'USER',
        "roles" "Role"[] DEFAULT ARRAY['USER']::"Role"[], "balance" DECIMAL(65,30) NOT NULL, "views" BIGINT NOT NULL, "profile" JSONB,
        "avatar" BYTEA, "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP, "updatedAt" TIMESTAMP(3) NOT NULL,
        "deletedAt" TIMESTAMP(3), CONSTRAINT "User_pkey" PRIMARY KEY ("id"));
      ${rows(TIMES)}`,
    writes: { ...writes('2031-01-02 03:04:05.25', DECIMAL), verified: [false], roles: ['{USER,ADMIN}'] },
  },
  mysql: {
    ...common,
    ddl: `
      CREATE TABLE "User" ("id" VARCHAR(191) NOT NULL, "verified" BOOLEAN NOT NULL DEFAULT false,
        "role" ENUM('USER', 'ADMIN') NOT NULL DEFAULT 'USER', "balance" DECIMAL(65, 30) NOT NULL, "views" BIGINT NOT NULL,
        "profile" JSON NULL, "avatar" LONGBLOB NULL, "createdAt" DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
        "updatedAt" DATETIME(3) NOT NULL, "deletedAt" DATETIME(3) NULL, PRIMARY KEY ("id"))
        DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;
      ${rows(TIMES)}`,
    writes: writes('2031-01-02 03:04:05.250', DECIMAL),
  },
} satisfies Record<string, Schema>;

export const PRISMA_WITH_ADAPTER = {
  sqlite: {
    ...common,
    ddl: `${SQLITE_TABLE}; ${rows(["'2024-03-04T10:00:00.123+00:00'", "'2024-03-04T10:00:00.000+00:00'"])}`,
    writes: writes('2031-01-02T03:04:05.250+00:00', 2.5),
    added: { ...common.added, createdAt: [undefined, /^.{10}T.{8}\.\d{3}\+00:00$/] },
  },
} satisfies Record<string, Schema>;
