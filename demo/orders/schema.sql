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
  list_price decimal(10, 2) not null
);

create table orders (
  id integer primary key autoincrement,
  customer_id integer not null references customers,
  ordered_on date not null default current_date,
  shipped_on date,
  status varchar(10) not null default 'open',
  employee_id integer references employees,
  express boolean not null default false,
  note text
);
create index orders_of_customer on orders (customer_id, ordered_on);

create table order_lines (
  id integer primary key autoincrement,
  order_id integer not null references orders on delete cascade,
  product_id integer not null references products,
  quantity integer not null default 1 check (quantity > 0),
  unit_price decimal(10, 2) check (unit_price >= 0),
  discount integer not null default 0 check (discount between 0 and 100),
  amount decimal(12, 2) as (round(quantity * unit_price * (100 - discount) / 100.0, 2))
);
create index lines_of_order on order_lines (order_id);

-- A line with no price gets its product's list price; a price that is there is never replaced. Rowbind reads each
-- saved record back, so the price and the amount appear by themselves.
create trigger price_new_line after insert on order_lines when new.unit_price is null
begin
  update order_lines set unit_price = (select list_price from products where id = new.product_id) where id = new.id;
end;

create trigger price_emptied_line after update of product_id, unit_price on order_lines when new.unit_price is null
begin
  update order_lines set unit_price = (select list_price from products where id = new.product_id) where id = new.id;
end;
