import { Component, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import { CATALOGUE } from '../../shared/screen';

@Component({
  selector: 'app-catalogue-page',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <div class="catalogue stack">
      <div class="bar">
        @for (tab of tabs; track tab.from) {
          <button [attr.aria-pressed]="tab.from === shown()" (click)="shown.set(tab.from)">
            {{ tab.title }}
          </button>
        }
      </div>
      @for (tab of tabs; track tab.from) {
        <section [id]="tab.from" [hidden]="tab.from !== shown()">
          <data-source [from]="tab.from">
            <data-table [label]="tab.title">
              <!-- Columns may come after their table has connected, and their properties later still. -->
              @defer (on immediate) {
                @for (column of tab.columns; track column.field) {
                  <data-column [field]="column.field" [label]="column.label" [width]="column.width" />
                }
              }
            </data-table>
          </data-source>
        </section>
      }
    </div>
  `,
})
export class CataloguePage {
  protected readonly tabs = CATALOGUE;
  protected readonly shown = signal('products');
}
