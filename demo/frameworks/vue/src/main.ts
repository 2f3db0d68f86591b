import 'rowbind';
import { createApp } from 'vue';
import { createRouter, createWebHistory } from 'vue-router';
import '../../shared/style.css';
import App from './App.vue';
import CataloguePage from './CataloguePage.vue';
import OrdersPage from './OrdersPage.vue';

const router = createRouter({
  history: createWebHistory(import.meta.env.BASE_URL),
  routes: [
    { path: '/', component: OrdersPage },
    { path: '/catalogue', component: CataloguePage },
  ],
});

createApp(App).use(router).mount('#app');
