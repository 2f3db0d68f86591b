import { Component } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { FRAMEWORKS } from '../../shared/screen';

@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterLinkActive, RouterOutlet],
  template: `
    <header class="site">
      <h1>Rowbind in Angular</h1>
      <nav aria-label="Pages">
        <a
          routerLink="/"
          routerLinkActive
          [routerLinkActiveOptions]="{ exact: true }"
          ariaCurrentWhenActive="page"
          >Orders</a
        >
        <a routerLink="/catalogue" routerLinkActive ariaCurrentWhenActive="page">Catalogue</a>
      </nav>
      <nav aria-label="Frameworks">
        @for (link of frameworks; track link.name) {
          <a [href]="link.href" [attr.aria-current]="link.name === 'Angular' || null">{{ link.name }}</a>
        }
      </nav>
    </header>
    <main><router-outlet /></main>
  `,
})
export class App {
  protected readonly frameworks = FRAMEWORKS;
}
