import type { ExportLayout } from '../../binding/commands/export.js';
import type { ShownColumn } from '../../protocol/messages.js';
import type { FieldDescription } from '../values/field-description.js';

export function shownColumn({
  field: { format, currency, decimals },
  lookup,
  choices,
}: FieldDescription): ShownColumn {
  return {
    ...{ format, currency, decimals },
    // Where a lookup is wrong or forbidden, the page shows the keys too.
    lookup: /^(invalid|forbidden|not-found)$/.test(lookup?.error?.code ?? '') ? undefined : lookup?.spec,
    choices:
      choices.length > 0 ? choices.map(({ value, label }) => [String(value), String(label)]) : undefined,
  };
}

/** What makes an export show fields as an element does. */
export function exportLayout(descriptions: readonly FieldDescription[]): ExportLayout {
  const { locale, dateFormat } = descriptions[0]?.options ?? {};
  return {
    fields: descriptions.map(({ field }) => field.name),
    headers: descriptions.map(({ field }) => field.label),
    shown: descriptions.map(shownColumn),
    locale: locale ?? new Intl.DateTimeFormat().resolvedOptions().locale,
    dateFormat: dateFormat === 'iso' || dateFormat === 'text' ? dateFormat : undefined,
  };
}
