<script setup lang="ts">
import { ref } from 'vue';
import type { Filter, Value } from 'rowbind';

const where: Filter = { field: 'Name', op: 'contains', value: 'a' };
const name = ref<Value>(null);
const index = ref<number>();
</script>

<template>
  <data-source
    id="albums"
    from="Album"
    auto-edit="off"
    confirm-delete
    :where="where"
    @current-change="index = $event.detail.index"
    @confirm-edit="$event.respondWith('yes')"
  >
    <data-table class="wide" null-text="-" date-format="iso" readonly @click="index = $event.clientX">
      <data-column field="Title" width="280" :renderer="(value, record) => `${value} ${record.count}`" />
      <data-column v-for="width in [100, 200]" :key="width" :width="width" :hidden="width > 100" />
    </data-table>
    <data-field v-model="name" field="Title" @change="name = $event.currentTarget.value ?? null" />
  </data-source>
</template>
