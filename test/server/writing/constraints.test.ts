import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { insert, remove, site, update } from '../site.js';

const MUSIC = `
  create table "Genre" (id integer primary key);
  create table "Artist" (id integer primary key, "Email" varchar(20) unique, boss integer,
    foreign key (boss) references "Artist" (id));
  create table "Fan" (id integer primary key, artist integer, foreign key (artist) references "Artist" (id));
  create table "Album" (id integer primary key, "Title" varchar(20) not null, genre integer, artist integer,
    stars integer check (stars between 1 and 5), low integer, high integer,
    constraint in_order check (low <= high), unique (artist, "Title"),
    foreign key (genre) references "Genre" (id) on delete cascade,
    foreign key (artist) references "Artist" (id));
  create table "Track" (id integer primary key, album integer, foreign key (album) references "Album" (id) on delete restrict);
  insert into "Genre" values (1);
  insert into "Artist" values (1, 'a@example.com', null), (2, 'b@example.com', null), (3, null, 2);
  insert into "Album" (id, "Title", genre, artist) values (1, 'Moss', 1, 1);
  insert into "Track" values (1, 1)`;

forEachEngine('constraints', (engine) => {
  it('puts each refusal in plain words, with its field', async (t) => {
    const { refuse } = await site(t, engine, MUSIC);
    const album = (values: object) => insert('Album', { id: 2, Title: 'Fern', ...values });
    for (const [change, message, field] of [
      [insert('Album', { id: 2 }), 'Title is required.', 'Title'],
      [update('Album', [1], { Title: null }, { Title: 'Moss' }), 'Title is required.', 'Title'],
      [insert('Artist', { id: 4, Email: 'a@example.com' }), 'Another record has this Email.', 'Email'],
      [insert('Artist', { id: 1 }), 'Another record has this id.', 'id'],
      [album({ Title: 'Moss', artist: 1 }), 'Another record has the same values of artist, Title.', 'artist'],
      [album({ stars: 6 }), 'The database does not allow this value of stars.', 'stars'],
      [album({ low: 2, high: 1 }), 'The database does not allow these values of low, high together.', 'low'],
      [album({ genre: 1, artist: 9 }), 'There is no Artist record for this artist.', 'artist'],
      [album({ genre: 9, artist: 1 }), 'There is no Genre record for this genre.', 'genre'],
      [
        update('Artist', [1], { boss: 9 }, { boss: null }),
        'There is no Artist record for this boss.',
        'boss',
      ],
      [remove('Artist', [1]), 'Records in Album still refer to this one.'],
      [remove('Artist', [2]), 'Records in Artist still refer to this one.'],
      [update('Artist', [1], { id: 7 }, { id: 1 }), 'Records in Album still refer to this one.'],
      [remove('Album', [1]), 'Records in Track still refer to this one.'],
      [remove('Genre', [1]), 'Records in Track still refer to this one.'],
    ] as const) {
      const error = await refuse(change);
      assert.deepEqual(
        [error.code, error.message, error.field, error.change],
        ['constraint', message, field, 0],
      );
    }
  });

  it("passes on a trigger's message, unless it might quote a hidden field", async (t) => {
    const trigger = {
      sqlite:
        "create trigger shut before insert on t begin select raise(abort, 'The books are closed.'); end",
      postgres: `create function shut() returns trigger language plpgsql as $$ begin raise 'The books are closed.'; end $$;
        create trigger shut before insert on t for each row execute function shut()`,
      mysql:
        "create trigger shut before insert on t for each row signal sqlstate '45000' set message_text = 'The books are closed.'",
    }[engine.name];
    const { refuse } = await site(
      t,
      engine,
      `create table t (id integer primary key, pin integer); ${trigger}`,
      {
        sources: { open: { table: 't', write: true }, shy: { table: 't', write: true, hidden: ['pin'] } },
      },
    );
    assert.match((await refuse(insert('open', { id: 1 }))).message, /: The books are closed\.$/);
    assert.doesNotMatch((await refuse(insert('shy', { id: 1 }))).message, /books/);
  });
});

forEachEngine(
  'deferred constraints',
  (engine) => {
    it('lays a failure at the commit on the change that caused it', async (t) => {
      const { refusal, ask, ids } = await site(
        t,
        engine,
        `create table parent (id integer primary key);
         create table child (id integer primary key, parent integer references parent deferrable initially deferred)`,
      );
      const sound = [insert('child', { id: 1, parent: 1 }), insert('parent', { id: 1 })];
      await ask('write', { changes: sound });
      const changes = [
        insert('parent', { id: 2 }),
        insert('child', { id: 2, parent: 9 }),
        insert('parent', { id: 3 }),
      ];
      const { message, change } = await refusal('write', { changes });
      assert.deepEqual([message, change], ['There is no parent record for this parent.', 1]);
      assert.match(
        (await refusal('write', { changes: [remove('parent', [1])] })).message,
        /^Records in child /,
      );
      assert.deepEqual(await ids('parent'), [1]);
    });
  },
  ['sqlite', 'postgres'],
);
