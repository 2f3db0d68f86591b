import { html, nothing, type TemplateResult } from 'lit';
import type { DataRecord } from '../../binding/data-record.js';
import type { ConflictDetail, Resolution } from '../../binding/events.js';
import { localeOf } from '../shared/ancestors.js';
import { say } from '../shared/say.js';
import { cellText } from '../values/cell-text.js';
import { showDialog, type DialogChoice } from './show-dialog.js';

/** Names a record by its key, since in a batch or a paste it may be out of sight. */
function keyText(source: HTMLElement, record: DataRecord): string {
  const parts = record.names().flatMap((name) => {
    const field = record.field(name)!;
    // Bytes show only as their size, which tells no record from another.
    if (!field.key || field.type === 'binary' || record.isNull(name)) return [];
    const value = cellText(source, field, { locale: localeOf(source) })(record, name);
    return say(source, '{field}: {value}', { field: field.label, value });
  });
  return parts.join(', ');
}

/** The fields in dispute, with each side's value. */
function comparison(source: HTMLElement, { original, mine, theirs, fields }: ConflictDetail): TemplateResult {
  const sides = [
    { heading: say(source, 'Original'), record: original },
    { heading: say(source, 'Mine'), record: mine },
    { heading: say(source, 'Theirs'), record: theirs },
  ].filter((side): side is { heading: string; record: DataRecord } => side.record !== null);
  const row = (name: string): TemplateResult | typeof nothing => {
    const field = original.field(name);
    if (!field) return nothing;
    const text = cellText(source, field, { locale: localeOf(source) });
    return html`<tr>
      <th scope="row">${field.label}</th>
      ${sides.map(({ record }) => html`<td class=${record.isNull(name) ? 'null' : ''}>${text(record, name)}</td>`)}
    </tr>`;
  };
  return html`<div class="comparison" tabindex="0" role="group" aria-labelledby="title">
    <table>
      <thead>
        <tr>
          <th scope="col">${say(source, 'Field')}</th>
          ${sides.map(({ heading }) => html`<th scope="col">${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${fields.map(row)}
      </tbody>
    </table>
  </div>`;
}

function wordsOf(
  source: HTMLElement,
  { mine, theirs }: ConflictDetail,
  canKeep: boolean,
): { title: string; text: string; choices: DialogChoice<Resolution>[] } {
  const stay = { label: say(source, 'Keep editing'), answer: 'cancel', focused: true } as const;
  if (!theirs) {
    const again = { label: say(source, 'Save mine as new'), answer: 'mine', look: 'primary' } as const;
    return {
      title: say(source, 'Someone else has deleted this record'),
      text: say(source, 'Your changes have not been saved.'),
      choices: [stay, { label: say(source, 'Discard mine'), answer: 'theirs' }, ...(canKeep ? [again] : [])],
    };
  }
  const title = say(source, 'Someone else has changed this record');
  if (!mine) {
    return {
      title,
      text: say(source, 'It has not been deleted.'),
      choices: [
        { label: say(source, 'Keep theirs'), answer: 'theirs', focused: true },
        { label: say(source, 'Delete anyway'), answer: 'mine', look: 'danger' },
      ],
    };
  }
  return {
    title,
    text: say(source, 'Choose whose values to keep. Your changes to other fields are saved either way.'),
    choices: [
      stay,
      { label: say(source, 'Use theirs'), answer: 'theirs' },
      { label: say(source, 'Save mine'), answer: 'mine', look: 'primary' },
    ],
  };
}

/** Shows what two people did to one record, and asks whose values stand. */
export function resolveConflict(
  source: HTMLElement,
  detail: ConflictDetail,
  canKeep: boolean,
): Promise<Resolution> {
  return showDialog(source, {
    ...wordsOf(source, detail, canKeep),
    subject: keyText(source, detail.original),
    body: comparison(source, detail),
  });
}
