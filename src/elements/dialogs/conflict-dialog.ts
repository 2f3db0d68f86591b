import { html, nothing, type TemplateResult } from 'lit';
import type { DataRecord } from '../../binding/data-record.js';
import type { ConflictDetail, Resolution } from '../../binding/events.js';
import type { ConflictAnswer, ConflictOptions } from '../../binding/view-binding.js';
import type { SourceElement } from '../shared/find-source.js';
import { say } from '../shared/say.js';
import { countText } from '../values/count-text.js';
import type { FieldDescription } from '../values/field-description.js';
import { describeFields, exactText, recordName } from './record-name.js';
import { showDialog, type DialogChoice } from './show-dialog.js';

function textIn(description: FieldDescription, record: DataRecord): string {
  const value = record.value(description.field.name) ?? null;
  return value === null ? description.textIn(record) : exactText(description, value);
}

/** The fields in dispute, with each side's value. */
function comparison(
  source: SourceElement,
  { original, mine, theirs, fields }: ConflictDetail,
): TemplateResult {
  const sides = [
    { heading: say(source, 'Original'), record: original },
    { heading: say(source, 'Mine'), record: mine },
    { heading: say(source, 'Theirs'), record: theirs },
  ].filter((side): side is { heading: string; record: DataRecord } => side.record !== null);
  const descriptions = describeFields(source, original);
  const row = (name: string): TemplateResult | typeof nothing => {
    const description = descriptions.find(({ field }) => field.name === name);
    if (!description) return nothing;
    return html`<tr>
      <th scope="row">${description.field.label}</th>
      ${sides.map(({ record }) => html`<td class=${record.isNull(name) ? 'null' : ''}>${textIn(description, record)}</td>`)}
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

/** Shows what two people did to one record, and asks whose values stand, there or in all that are in conflict. */
export async function resolveConflict(
  source: SourceElement,
  detail: ConflictDetail,
  { canKeep, count }: ConflictOptions,
): Promise<ConflictAnswer> {
  let forAll = false;
  const offer = (): TemplateResult =>
    html`<label class="for-all">
      <input
        type="checkbox"
        @change=${(event: Event) => (forAll = (event.target as HTMLInputElement).checked)}
      />
      ${say(source, 'Do the same for all {count} records in conflict', { count: countText(source, count) })}
    </label>`;
  const choice = await showDialog(source, () => ({
    ...wordsOf(source, detail, canKeep),
    // In a batch or a paste, the record may be out of sight.
    subject: recordName(source, detail.original),
    body: html`${comparison(source, detail)}${count > 1 ? offer() : nothing}`,
  }));
  return { choice, forAll: forAll && choice !== 'cancel' };
}
