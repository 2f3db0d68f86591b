<script lang="ts">
  import type { DataSource, Filter, Value } from 'rowbind';

  const where: Filter = { field: 'Name', op: 'contains', value: 'a' };
  let source = $state<DataSource>();
  let name = $state<Value>();
  let index = $state<number>();
</script>

<data-source
  bind:this={source}
  id="albums"
  from="Album"
  auto-edit="off"
  confirm-delete
  {where}
  oncurrent-change={(event) => (index = event.detail.index)}
  onconfirm-edit={(event) => event.respondWith('yes')}
></data-source>
<data-table {source} class="wide" null-text="-" dateFormat="iso" readonly>
  <data-column field="Title" width="280" renderer={(value, record) => `${value} ${record.count}`}></data-column>
  <data-column width={100} hidden={index === 0}></data-column>
</data-table>
<data-field field="Title" value={name} oninput={(event) => (name = event.currentTarget.value)}></data-field>
