import type { DataCursor } from '../../binding/data-cursor.js';
import type { DataForm } from '../../binding/data-form.js';
import { rootsOf } from '../shared/ancestors.js';
import { findSource, type SourceElement } from '../shared/find-source.js';

function namesIn({
  dataForm,
  field,
}: Element & { dataForm?: DataForm; field?: string }): (string | undefined)[] {
  if (!dataForm) return [field];
  return Array.from({ length: dataForm.count }, (_, i) => dataForm.fieldOf(dataForm.control(i)!));
}

/** The fields in which a hit can be seen: a table's columns, then those of forms. All of them when none is on show. */
export function shownFields(navigator: Element, { binding, fields }: DataCursor): string[] {
  const inForms = [...rootsOf(navigator)]
    .flatMap((root) => [...root.querySelectorAll('data-browser, data-field')])
    .filter((form) => (findSource(form) as SourceElement | undefined)?.cursor?.binding === binding)
    .flatMap(namesIn)
    .flatMap((name) => binding.field(name ?? '')?.name ?? []);
  const shown = new Set([...(binding.searchFields ?? []), ...inForms]);
  return shown.size ? [...shown] : fields.map(({ name }) => name);
}
