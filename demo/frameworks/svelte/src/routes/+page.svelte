<script lang="ts">
  import { resolve } from '$app/paths';
  import type { DataRecord, DataSource, Value } from 'rowbind';
  import {
    accountSummary,
    CUSTOMER_FIELDS,
    customersWhere,
    ORDER_COLUMNS,
    STANDARD_LIMIT,
    statusBadge,
  } from '../../../shared/screen';

  let search = $state<Value>(null);
  let minimum = $state<Value>(null);
  const where = $derived(customersWhere(search, minimum));
  let locked = $state(false);
  let detailed = $state(false);
  let customer = $state<Value>();
  let record = $state<DataRecord | null>(null);
  let saves = $state(0);
  let customers: DataSource;
</script>

<div class="orders">
  <data-source
    bind:this={customers}
    id="customers"
    endpoint={resolve('/api')}
    from="customers"
    sort="name" url-state="customer"
    {where}
    readonly={locked}
    onstate-change={(event) => (record = event.currentTarget.record)}
    oncurrent-change={(event) => (customer = event.detail.record?.value('name'))}
    onrecord-change={() => saves++}
  ></data-source>
  <data-source
    id="orders"
    from="orders"
    master="customers"
    sort="id DESC"
    readonly={locked}
    onrecord-change={() => saves++}
  ></data-source>

  <div class="bar">
    <data-field label="Search" value={search} oninput={(event) => (search = event.currentTarget.value ?? null)}
    ></data-field>
    <data-field
      label="Least credit"
      editor="decimal"
      value={minimum}
      oninput={(event) => (minimum = event.currentTarget.value ?? null)}
    ></data-field>
    <button onclick={() => (search = minimum = null)}>Clear</button>
    <label><input type="checkbox" bind:checked={detailed} /> More details</label>
    <label><input type="checkbox" bind:checked={locked} /> Read only</label>
    <output>Changes saved: {saves}</output>
  </div>

  <section class="customers stack">
    <data-table source="customers" label="Customers">
      <data-column field="name" label="Name" width="205"></data-column>
      <data-column field="city" label="City" width="115"></data-column>
    </data-table>
  </section>

  <data-browser source="customers" class="card">
    <div class="bar">
      <h2>Account</h2>
      <output>{accountSummary(record?.value('credit_limit') ?? null, record?.value('phone') ?? null)}</output>
      <data-navigator buttons="prev position next save cancel"></data-navigator>
    </div>
    <div class="fields">
      {#each CUSTOMER_FIELDS as { field, label } (field)}
        <data-field {field} {label}></data-field>
      {/each}
      <data-field field="credit_limit" label="Credit limit"></data-field>
      {#if detailed}
        <data-field field="phone" label="Phone"></data-field>
      {/if}
    </div>
    <div class="bar">
      <button disabled={locked} onclick={() => customers.setValue('credit_limit', STANDARD_LIMIT)}>
        Standard limit
      </button>
      <button disabled={locked} onclick={() => customers.setValue('credit_limit', null)}>No limit</button>
      {#if detailed}
        <button disabled={locked} onclick={() => customers.setValue('phone', null)}>No phone</button>
      {/if}
    </div>
  </data-browser>

  <section class="details stack">
    <h2>Orders of {customer ?? 'nobody'}</h2>
    <data-table source="orders" label="Orders" null-text="">
      {#each ORDER_COLUMNS as { field, label, width } (field)}
        <data-column {field} {label} {width}></data-column>
      {/each}
      {#if detailed}
        <data-column field="employee_id" label="Taken by" width="140" lookup></data-column>
      {/if}
      <data-column field="status" label="Status" width="110" readonly renderer={statusBadge}></data-column>
    </data-table>
  </section>
</div>
