import type { Schema } from './check-schema.js';

// Eloquent writes a date with a time of midnight.
const ROWS = `
  insert into users (email, is_admin, plan, born_on, credit, options, created_at) values
    ('ann@example.com', '1', 'pro', '1990-05-06 00:00:00', '12.50', '{"lang": "en"}', '2024-03-04 10:00:00'),
    ('Bob@example.com', '0', 'free', null, '0', '[]', '2024-03-04 10:00:00'),
    ('cy@example.com', '0', 'free', '1990-05-06 00:00:00', '12.50', null, null)`;

const writes = {
  email: ['dee@example.com'],
  is_admin: [false, 0],
  plan: ['free'],
  born_on: ['2001-02-03'],
  credit: ['1.25'],
  options: ['{"a": 1}'],
  created_at: ['2031-01-02T03:04:05', '2031-01-02 03:04:05'],
  deleted_at: ['2031-01-02T03:04:05', '2031-01-02 03:04:05'],
} as const;
const instant = ['2031-01-02T04:04:05+01:00', '2031-01-02 03:04:05'] as const;

export const LARAVEL = {
  sqlite: {
    ddl: `
      create table "users" ("id" integer primary key autoincrement not null, "email" varchar not null,
        "is_admin" tinyint(1) not null default '0', "plan" varchar check ("plan" in ('free', 'pro')) not null, "born_on" date,
        "credit" numeric not null default '0', "options" text, "created_at" datetime, "deleted_at" datetime);
      create unique index "users_email_unique" on "users" ("email");
      create table "cache" ("key" varchar not null, "value" text not null, "expiration" integer not null, primary key ("key"));
      ${ROWS}; insert into cache values ('a', 'O:1:"A":1:{s:4:"' || char(0) || '*' || char(0) || 'x";i:1;}', 1709546400), ('b', 'i:1;', 0)`,
    table: 'users',
    writes: { ...writes, born_on: ['2001-02-03', '2001-02-03 00:00:00'], credit: ['1.25', 1.25] },
  },
  postgres: {
    ddl: `
      create table "users" ("id" bigserial not null primary key, "email" varchar(255) not null unique,
        "is_admin" boolean not null default '0', "plan" varchar(255) check ("plan" in ('free', 'pro')) not null, "born_on" date null,
        "credit" decimal(8, 2) not null default '0', "options" json null, "created_at" timestamp(0) without time zone null,
        "deleted_at" timestamp(0) without time zone null, "opens" time(0) with time zone default '09:00+01');
      ${ROWS}`,
    table: 'users',
    writes: { ...writes, is_admin: [false] },
  },
  mysql: {
    ddl: `
      create table users (id bigint unsigned not null auto_increment primary key, email varchar(255) not null unique,
        is_admin tinyint(1) not null default '0', plan enum('free', 'pro') not null, born_on date null,
        credit decimal(8, 2) not null default '0', options json null, score double(8, 2) default 1.14, since year default 2020,
        created_at timestamp null, deleted_at timestamp null) default character set utf8mb4 collate 'utf8mb4_unicode_ci';
      ${ROWS}`,
    table: 'users',
    writes: { ...writes, score: [2.28], created_at: instant, deleted_at: instant },
  },
} satisfies Record<string, Schema>;
