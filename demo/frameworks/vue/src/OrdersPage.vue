<script setup lang="ts">
import type { DataRecord, DataSource, Value } from 'rowbind';
import { computed, ref, shallowRef, useTemplateRef } from 'vue';
import {
  accountSummary,
  CUSTOMER_FIELDS,
  customersWhere,
  ORDER_COLUMNS,
  STANDARD_LIMIT,
  statusBadge,
} from '../../shared/screen';

const search = ref<Value>(null);
const minimum = ref<Value>(null);
const where = computed(() => customersWhere(search.value, minimum.value));
const locked = ref(false);
const detailed = ref(false);
const customer = ref<Value>();
const saves = ref(0);

const customers = useTemplateRef<DataSource>('customers');
const record = shallowRef<DataRecord | null>(null);

function fieldModel(field: string) {
  const get = () => record.value?.value(field) ?? null;
  return computed({ get, set: (value) => value !== get() && customers.value?.setValue(field, value) });
}

const limit = fieldModel('credit_limit');
const phone = fieldModel('phone');
</script>

<template>
  <div class="orders">
    <data-source
      id="customers"
      ref="customers"
      from="customers"
      sort="name"
      url-state="customer"
      :where
      :readonly="locked"
      @state-change="record = $event.currentTarget.record"
      @current-change="customer = $event.detail.record?.value('name')"
      @record-change="saves++"
    />
    <data-source
      id="orders"
      from="orders"
      master="customers"
      sort="id DESC"
      :readonly="locked"
      @record-change="saves++"
    />

    <div class="bar">
      <data-field v-model="search" label="Search" />
      <data-field v-model="minimum" label="Least credit" editor="decimal" />
      <button @click="search = minimum = null">Clear</button>
      <label><input v-model="detailed" type="checkbox" /> More details</label>
      <label><input v-model="locked" type="checkbox" /> Read only</label>
      <output>Changes saved: {{ saves }}</output>
    </div>

    <section class="customers stack">
      <data-table source="customers" label="Customers">
        <data-column field="name" label="Name" width="205" />
        <data-column field="city" label="City" width="115" />
      </data-table>
    </section>

    <data-browser source="customers" class="card">
      <div class="bar">
        <h2>Account</h2>
        <output>{{ accountSummary(limit, phone) }}</output>
        <data-navigator buttons="prev position next save cancel" />
      </div>
      <div class="fields">
        <data-field v-for="{ field, label } in CUSTOMER_FIELDS" :key="field" :field :label />
        <data-field v-model="limit" field="credit_limit" label="Credit limit" />
        <data-field v-if="detailed" v-model="phone" field="phone" label="Phone" />
      </div>
      <div class="bar">
        <button :disabled="locked" @click="limit = STANDARD_LIMIT">Standard limit</button>
        <button :disabled="locked" @click="limit = null">No limit</button>
        <button v-if="detailed" :disabled="locked" @click="phone = null">No phone</button>
      </div>
    </data-browser>

    <section class="details stack">
      <h2>Orders of {{ customer ?? 'nobody' }}</h2>
      <data-table source="orders" label="Orders" null-text="">
        <data-column v-for="column in ORDER_COLUMNS" :key="column.field" v-bind="column" />
        <data-column v-if="detailed" field="employee_id" label="Taken by" width="140" lookup />
        <data-column field="status" label="Status" width="110" readonly :renderer="statusBadge" />
      </data-table>
    </section>
  </div>
</template>
