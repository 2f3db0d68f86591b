import type { Schema } from './check-schema.js';

const MIGRATIONS = `
  CREATE TABLE schema_migrations (version varchar(255) NOT NULL PRIMARY KEY);
  insert into schema_migrations values ('20240304100000'), ('20240305100000')`;

// Without a type for times, Rails puts them on the first day of 2000. `serialize` writes YAML.
const rows = (day: string) => `
  insert into posts (title, published, opens_at, price, settings, created_at) values
    ('Été', true, '${day}09:30:00', 9.5, '---\n:theme: dark\n', '2024-03-04 10:00:00.123456'),
    ('ete', false, '${day}17:00:00', null, null, '2024-03-04 10:00:00'),
    ('', null, null, 9.5, '--- {}\n', '2024-03-04 10:00:00.123456')`;

const writes = {
  title: ['007'],
  published: [false, 0],
  opens_at: ['18:15:00'],
  price: ['1.25'],
  created_at: ['2031-01-02T03:04:05.25', '2031-01-02 03:04:05.250000'],
} as const;

export const RAILS = {
  sqlite: {
    ddl: `
      CREATE TABLE "posts" ("id" integer PRIMARY KEY AUTOINCREMENT NOT NULL, "title" varchar DEFAULT '' NOT NULL,
        "published" boolean DEFAULT 0, "opens_at" time, "price" decimal(8,2), "settings" text, "meta" json DEFAULT '{}',
        "created_at" datetime(6) NOT NULL);
      CREATE TABLE "ar_internal_metadata" ("key" varchar NOT NULL PRIMARY KEY, "value" varchar);
      CREATE TABLE "posts_tags" ("post_id" integer NOT NULL, "tag_id" integer NOT NULL);
      ${rows('2000-01-01 ')}; insert into posts_tags values (1, 1), (1, 1), (2, 1); ${MIGRATIONS}`,
    table: 'posts',
    writes: {
      ...writes,
      opens_at: ['18:15:00', '2000-01-01 18:15:00'],
      price: ['1.25', 1.25],
      meta: ['[1]'],
    },
  },
  postgres: {
    ddl: `
      CREATE TYPE post_status AS ENUM ('draft', 'archived');
      CREATE TABLE "posts" ("id" bigserial primary key, "title" character varying DEFAULT '' NOT NULL,
        "published" boolean DEFAULT FALSE, "opens_at" time, "price" decimal(8,2), "settings" text, "meta" json DEFAULT '{}',
        "status" post_status DEFAULT 'draft' NOT NULL, "tag_ids" integer[] DEFAULT '{}', "created_at" timestamp(6) NOT NULL);
      ${rows('')}; ${MIGRATIONS}`,
    table: 'posts',
    writes: {
      ...writes,
      published: [false],
      meta: ['{"b":1, "a":2}'],
      status: ['archived'],
      created_at: ['2031-01-02T03:04:05.25', '2031-01-02 03:04:05.25'],
    },
  },
  mysql: {
    ddl: `
      CREATE TABLE posts (id bigint NOT NULL AUTO_INCREMENT PRIMARY KEY, title varchar(255) DEFAULT '' NOT NULL,
        published tinyint(1) DEFAULT FALSE, opens_at time, price decimal(8,2), settings text, rating float DEFAULT 4.1,
        created_at datetime(6) NOT NULL, INDEX index_posts_on_title (title(10)));
      ${rows('')}`,
    table: 'posts',
    writes,
  },
} satisfies Record<string, Schema>;

export const RAILS_4 = {
  sqlite: {
    ddl: `
      CREATE TABLE "users" ("id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, "admin" boolean DEFAULT 'f' NOT NULL,
        "active" boolean, "banned" boolean, "created_at" datetime);
      insert into users values (1, 't', 't', null, '2014-03-04 10:00:00.123456'), (2, 'f', 't', null, '2014-03-04 10:00:00.000000')`,
    table: 'users',
    writes: {
      active: [false, 'f'],
      banned: [true, 't'],
      created_at: ['2031-01-02T03:04:05', '2031-01-02 03:04:05.000000'],
    },
    added: { admin: [undefined, 'f'] },
  },
} satisfies Record<string, Schema>;
