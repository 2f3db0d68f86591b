import type { Schema } from './check-schema.js';

const COLLATION = 'DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_520_ci';

// WordPress turns strict mode off. A draft has the zero date, and most texts are NOT NULL without a default.
export const WORDPRESS = {
  mysql: {
    ddl: `
      set sql_mode = 'ANSI_QUOTES';
      CREATE TABLE wp_posts (ID bigint(20) unsigned NOT NULL auto_increment, post_date datetime NOT NULL default '0000-00-00 00:00:00',
        post_date_gmt datetime NOT NULL default '0000-00-00 00:00:00', post_content longtext NOT NULL, post_title text NOT NULL,
        post_status varchar(20) NOT NULL default 'publish', post_name varchar(200) NOT NULL default '', menu_order int(11) NOT NULL default '0',
        PRIMARY KEY (ID), KEY post_name (post_name(191)), KEY type_status_date (post_status, post_date, ID)) ${COLLATION};
      CREATE TABLE wp_postmeta (meta_id bigint(20) unsigned NOT NULL auto_increment, meta_key varchar(255) default NULL,
        meta_value longtext, PRIMARY KEY (meta_id), KEY meta_key (meta_key(191))) ENGINE=MyISAM DEFAULT CHARACTER SET utf8;
      CREATE TABLE wp_term_relationships (object_id bigint(20) unsigned NOT NULL default 0,
        term_taxonomy_id bigint(20) unsigned NOT NULL default 0, PRIMARY KEY (object_id, term_taxonomy_id)) ${COLLATION};
      insert into wp_posts values
        (1, '2024-03-04 10:00:00', 0, '', 'Auto Draft', 'auto-draft', '', 0),
        (2, '2024-03-04 10:00:00', '2024-03-04 09:00:00', repeat('<p>Hé 😀</p>', 200), 'Hé 😀', 'publish', 'h%c3%a9', 0),
        (3, '2024-03-05 10:00:00', 0, concat(repeat('<p>Hé 😀</p>', 200), '!'), 'he 😁 ', 'draft', '', -1);
      insert into wp_postmeta values (1, '_edit_lock', '1709546400:1'), (2, '_meta', 'a:1:{s:1:"w";i:640;}'), (3, null, null);
      insert into wp_term_relationships values (1, 1), (2, 1), (2, 2)`,
    table: 'wp_posts',
    misfits: ['wp_posts.post_date_gmt'],
    writes: {
      post_date_gmt: ['2031-01-02T03:04:05', '2031-01-02 03:04:05'],
      post_content: ['<p>a\\b</p>'],
      post_title: ['😀'],
    },
    added: { post_date: [undefined, '0000-00-00 00:00:00'], post_status: [undefined, 'publish'] },
  },
} satisfies Record<string, Schema>;
