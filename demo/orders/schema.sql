create table customers (
  id integer primary key autoincrement,
  name varchar(80) not null unique,
  contact varchar(60),
  email varchar(120) unique,
  phone varchar(30),
  city varchar(60) not null,
  terms varchar(10) not null default 'net30',
  credit_limit decimal(10, 2) check (credit_limit >= 0),
  customer_since date not null default current_date
);

create table employees (id integer primary key autoincrement, name varchar(60) not null);

create table products (
  id integer primary key autoincrement,
  name varchar(80) not null unique,
  list_price decimal(10, 2) not null,
  discontinued boolean not null default false
);

create table orders (
  id integer primary key autoincrement,
  customer_id integer not null references customers,
  ordered_on date not null,
  due_on date not null,
  shipped_on date,
  status varchar(10) not null default 'open',
  employee_id integer references employees,
  note text
);
create index orders_of_customer on orders (customer_id, ordered_on);

create table order_lines (
  id integer primary key autoincrement,
  order_id integer not null references orders on delete cascade,
  product_id integer not null references products,
  quantity integer not null default 1 check (quantity > 0),
  unit_price decimal(10, 2) not null check (unit_price >= 0),
  discount decimal(4, 3) not null default 0 check (discount between 0 and 1)
);
create index lines_of_order on order_lines (order_id);

create table tags (id integer primary key autoincrement, name varchar(30) not null unique);

create table order_tags (
  order_id integer not null references orders on delete cascade,
  tag_id integer not null references tags,
  primary key (order_id, tag_id)
);

pragma user_version = 2;
