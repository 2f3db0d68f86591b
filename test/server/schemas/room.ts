import type { Schema } from './check-schema.js';

// Room declares dates and booleans as INTEGER, so only the options can tell what they are.
const fields = { done: { type: 'boolean' }, due: { storage: 'epoch-milliseconds' } } as const;
const others = ['android_metadata', 'room_master_table', 'TaskFts', 'OpenTask'];

export const ROOM = {
  sqlite: {
    ddl: `
      CREATE TABLE android_metadata (locale TEXT);
      CREATE TABLE room_master_table (id INTEGER PRIMARY KEY, identity_hash TEXT);
      CREATE TABLE IF NOT EXISTS \`Task\` (\`id\` INTEGER NOT NULL, \`uuid\` BLOB NOT NULL, \`title\` TEXT NOT NULL COLLATE NOCASE,
        \`done\` INTEGER NOT NULL DEFAULT 0, \`due\` INTEGER, \`weight\` REAL NOT NULL, PRIMARY KEY(\`id\`));
      CREATE VIRTUAL TABLE IF NOT EXISTS \`TaskFts\` USING FTS4(\`title\` TEXT NOT NULL, content=\`Task\`);
      CREATE VIEW \`OpenTask\` AS SELECT title, count(*) AS copies FROM Task WHERE NOT done GROUP BY title;
      insert into android_metadata values ('en_US'); insert into room_master_table values (42, 'c0ffee');
      insert into Task values (1, x'00ff', 'milk', 1, 1709546400123, 0.10000000149011612), (2, x'01', 'Milk', 0, null, 1), (3, x'', 'eggs', 0, 0, 1);
      insert into TaskFts (TaskFts) values ('rebuild')`,
    options: {
      sources: {
        Task: { table: 'Task', write: true, fields },
        ...Object.fromEntries(others.map((table) => [table, { table }])),
      },
    },
    table: 'Task',
    writes: {
      uuid: ['AQI=', new Uint8Array([1, 2])],
      title: ['5'],
      done: [false, 0],
      due: ['2031-01-02T03:04:05.25Z', 1925089445250],
      weight: [2.5],
    },
  },
} satisfies Record<string, Schema>;
