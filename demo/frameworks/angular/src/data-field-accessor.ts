import { Directive, ElementRef, inject } from '@angular/core';
import { NG_VALUE_ACCESSOR, type ControlValueAccessor } from '@angular/forms';
import type { DataField, Value } from 'rowbind';

@Directive({
  selector: 'data-field[ngModel], data-field[formControl], data-field[formControlName]',
  providers: [{ provide: NG_VALUE_ACCESSOR, useExisting: DataFieldAccessor, multi: true }],
  host: { '(input)': 'changed?.(element.value)', '(focusout)': 'touched?.()' },
})
export class DataFieldAccessor implements ControlValueAccessor {
  protected readonly element = inject<ElementRef<DataField>>(ElementRef).nativeElement;
  protected changed?: (value: Value | undefined) => void;
  protected touched?: () => void;

  writeValue(value: Value) {
    // Before it registers, Angular writes a first value, which for ngModel is null. A record keeps its own.
    if (this.changed || !this.element.field) this.element.value = value;
  }
  registerOnChange(changed: (value: Value | undefined) => void) {
    this.changed = changed;
  }
  registerOnTouched(touched: () => void) {
    this.touched = touched;
  }
  setDisabledState(disabled: boolean) {
    this.element.disabled = disabled;
  }
}
