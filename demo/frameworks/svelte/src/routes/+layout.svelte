<script lang="ts">
  import 'rowbind';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { FRAMEWORKS } from '../../../shared/screen';
  import '../../../shared/style.css';

  let { children } = $props();
  const current = (route: string) => (page.route.id === route ? 'page' : undefined);
</script>

<header class="site">
  <h1>Rowbind in Svelte</h1>
  <nav aria-label="Pages">
    <a href={resolve('/')} aria-current={current('/')}>Orders</a>
    <a href={resolve('/catalogue')} aria-current={current('/catalogue')}>Catalogue</a>
  </nav>
  <nav aria-label="Frameworks">
    {#each FRAMEWORKS as { name, href } (name)}
      <a {href} aria-current={name === 'Svelte' || undefined}>{name}</a>
    {/each}
  </nav>
</header>
<main>{@render children()}</main>
