<script setup lang="ts">
import { ref } from 'vue';
import { CATALOGUE } from '../../shared/screen';

const shown = ref('products');
</script>

<template>
  <div class="catalogue stack">
    <div class="bar">
      <button
        v-for="{ from, title } in CATALOGUE"
        :key="from"
        :aria-pressed="from === shown"
        @click="shown = from"
      >
        {{ title }}
      </button>
    </div>
    <section v-for="{ from, title, columns } in CATALOGUE" v-show="from === shown" :id="from" :key="from">
      <data-source :from>
        <data-table :label="title">
          <data-column v-for="column in columns" :key="column.field" v-bind="column" />
        </data-table>
      </data-source>
    </section>
  </div>
</template>
