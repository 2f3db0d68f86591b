<script setup lang="ts">
import { FRAMEWORKS } from '../../shared/screen';
</script>

<template>
  <header class="site">
    <h1>Rowbind in Vue</h1>
    <nav aria-label="Pages">
      <RouterLink to="/">Orders</RouterLink>
      <RouterLink to="/catalogue">Catalogue</RouterLink>
    </nav>
    <nav aria-label="Frameworks">
      <a v-for="{ name, href } in FRAMEWORKS" :key="name" :href :aria-current="name === 'Vue' || undefined">{{
        name
      }}</a>
    </nav>
  </header>
  <main>
    <RouterView v-slot="{ Component }">
      <KeepAlive><component :is="Component" /></KeepAlive>
    </RouterView>
  </main>
</template>
