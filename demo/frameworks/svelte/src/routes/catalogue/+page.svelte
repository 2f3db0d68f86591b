<script lang="ts">
  import { resolve } from '$app/paths';
  import { CATALOGUE } from '../../../../shared/screen';

  let shown = $state('products');
</script>

<div class="catalogue stack">
  <div class="bar">
    {#each CATALOGUE as { from, title } (from)}
      <button aria-pressed={from === shown} onclick={() => (shown = from)}>{title}</button>
    {/each}
  </div>
  {#each CATALOGUE as { from, title, columns } (from)}
    <section id={from} hidden={from !== shown}>
      <data-source endpoint={resolve('/api')} {from}>
        <data-table label={title}>
          {#each columns as column (column.field)}
            <data-column {...column}></data-column>
          {/each}
        </data-table>
      </data-source>
    </section>
  {/each}
</div>
