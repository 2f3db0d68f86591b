<template>
  <data-source :where="'Name = 1'" />
  <data-source @data-conflict="$event.respondWith('yes')" />
  <data-table date-format="long" />
  <data-column :width="true" />
  <data-field :read-only="3" />
  <data-navigator colour="red" />
</template>
