create table customer (
  id integer primary key autoincrement,
  name varchar(40) not null unique,
  size varchar(1),
  active boolean,
  since date,
  rating integer,
  notes text,
  team integer not null default 1,
  secret text
);
create table sale (
  id integer primary key autoincrement,
  customer_id integer not null references customer,
  item varchar(20) not null,
  total decimal(8,2) default 1,
  seller varchar(20)
);
create table audit (who text, what text);

insert into customer (name, size, active, since, rating, notes, team, secret) values
  ('Alder Ltd', 's', 1, '2031-07-04', 3, null, 1, 'a'),
  ('Birch & Co', 'l', 0, '2032-02-29', null, 'Pays late', 1, 'b'),
  ('Cedar Inc', null, null, null, 5, null, 1, 'c'),
  ('Damson plc', 's', 1, null, 1, null, 2, 'd');
insert into sale (customer_id, item, total) values (1, 'Peg', 12.5), (1, 'Bolt', 7.25), (2, 'Hinge', 100);
