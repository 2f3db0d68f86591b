import { useRef, useState } from 'react';
import type { DataRecord, DataSource, Value } from 'rowbind';
import {
  accountSummary,
  CUSTOMER_FIELDS,
  customersWhere,
  ORDER_COLUMNS,
  STANDARD_LIMIT,
  statusBadge,
} from '../../shared/screen';

export function OrdersPage() {
  const [search, setSearch] = useState<Value>(null);
  const [minimum, setMinimum] = useState<Value>(null);
  const [locked, setLocked] = useState(false);
  const [detailed, setDetailed] = useState(false);
  const [customer, setCustomer] = useState<Value>();
  const [record, setRecord] = useState<DataRecord | null>(null);
  const [saves, setSaves] = useState(0);
  const customers = useRef<DataSource>(null);

  const countSave = () => setSaves((count) => count + 1);
  const set = (field: string, value: Value) => customers.current?.setValue(field, value);

  function clear() {
    setSearch(null);
    setMinimum(null);
  }

  return (
    <div className="orders">
      <data-source
        id="customers"
        ref={customers}
        from="customers"
        sort="name"
        url-state="customer"
        where={customersWhere(search, minimum)}
        readOnly={locked}
        onstate-change={(event) => setRecord(event.currentTarget.record)}
        oncurrent-change={(event) => setCustomer(event.detail.record?.value('name'))}
        onrecord-change={countSave}
      />
      <data-source
        id="orders"
        from="orders"
        master="customers"
        sort="id DESC"
        readOnly={locked}
        onrecord-change={countSave}
      />

      <div className="bar">
        <data-field
          label="Search"
          value={search}
          oninput={(event) => setSearch(event.currentTarget.value ?? null)}
        />
        <data-field
          label="Least credit"
          editor="decimal"
          value={minimum}
          oninput={(event) => setMinimum(event.currentTarget.value ?? null)}
        />
        <button onClick={clear}>Clear</button>
        <label>
          <input type="checkbox" checked={detailed} onChange={() => setDetailed(!detailed)} /> More details
        </label>
        <label>
          <input type="checkbox" checked={locked} onChange={() => setLocked(!locked)} /> Read only
        </label>
        <output>Changes saved: {saves}</output>
      </div>

      <section className="customers stack">
        <data-table source="customers" label="Customers">
          <data-column field="name" label="Name" width={205} />
          <data-column field="city" label="City" width={115} />
        </data-table>
      </section>

      <data-browser source="customers" className="card">
        <div className="bar">
          <h2>Account</h2>
          <output>
            {accountSummary(record?.value('credit_limit') ?? null, record?.value('phone') ?? null)}
          </output>
          <data-navigator buttons="prev position next save cancel" />
        </div>
        <div className="fields">
          {CUSTOMER_FIELDS.map(({ field, label }) => (
            <data-field key={field} field={field} label={label} />
          ))}
          <data-field field="credit_limit" label="Credit limit" />
          {detailed && <data-field field="phone" label="Phone" />}
        </div>
        <div className="bar">
          <button disabled={locked} onClick={() => set('credit_limit', STANDARD_LIMIT)}>
            Standard limit
          </button>
          <button disabled={locked} onClick={() => set('credit_limit', null)}>
            No limit
          </button>
          {detailed && (
            <button disabled={locked} onClick={() => set('phone', null)}>
              No phone
            </button>
          )}
        </div>
      </data-browser>

      <section className="details stack">
        <h2>Orders of {String(customer ?? 'nobody')}</h2>
        <data-table source="orders" label="Orders" nullText="">
          {ORDER_COLUMNS.map((column) => (
            <data-column key={column.field} {...column} />
          ))}
          {detailed && <data-column field="employee_id" label="Taken by" width={140} lookup />}
          <data-column field="status" label="Status" width={110} readOnly renderer={statusBadge} />
        </data-table>
      </section>
    </div>
  );
}
