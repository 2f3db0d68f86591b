import { Component, computed, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { FormControl, FormsModule, ReactiveFormsModule } from '@angular/forms';
import type { DataRecord, Value } from 'rowbind';
import * as screen from '../../shared/screen';
import { DataFieldAccessor } from './data-field-accessor';

@Component({
  selector: 'app-orders-page',
  imports: [FormsModule, ReactiveFormsModule, DataFieldAccessor],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  templateUrl: './orders-page.html',
})
export class OrdersPage {
  protected readonly screen = screen;
  protected readonly locked = signal(false);
  protected readonly detailed = signal(false);
  protected readonly customer = signal<Value | undefined>(undefined);
  protected readonly saves = signal(0);

  // Each pair has one field on ngModel and one on a reactive control, to show both kinds of form.
  protected readonly search = signal<Value>(null);
  protected readonly minimum = new FormControl<Value>(null);
  protected readonly phone = signal<Value>(null);
  protected readonly limit = new FormControl<Value>(null);

  readonly #minimum = toSignal(this.minimum.valueChanges, { initialValue: null });
  readonly #limit = toSignal(this.limit.valueChanges, { initialValue: null });
  protected readonly where = computed(() => screen.customersWhere(this.search(), this.#minimum()));
  protected readonly summary = computed(() => screen.accountSummary(this.#limit(), this.phone()));

  protected follow(record: DataRecord | null) {
    this.limit.setValue(record?.value('credit_limit') ?? null);
    this.phone.set(record?.value('phone') ?? null);
  }

  protected clear() {
    this.search.set(null);
    this.minimum.reset();
  }

  protected countSave() {
    this.saves.update((count) => count + 1);
  }
}
