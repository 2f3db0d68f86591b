import 'rowbind';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import { App } from './app';
import { CataloguePage } from './catalogue-page';
import { OrdersPage } from './orders-page';

const routes = [
  { path: '', component: OrdersPage },
  { path: 'catalogue', component: CataloguePage },
];

bootstrapApplication(App, { providers: [provideRouter(routes)] }).catch(console.error);
