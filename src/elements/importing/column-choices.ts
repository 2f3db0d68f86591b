import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Field } from '../../protocol/field.js';
import type { FileColumn, FileQuestion } from '../../protocol/import.js';
import { phrase } from '../../protocol/phrase.js';
import { say } from '../shared/say.js';
import type { ImportDraft } from './import-draft.js';
import { localeOf } from '../shared/ancestors.js';

type Option = readonly [value: string, text: string];

const QUESTIONS: Readonly<Record<FileQuestion['option'], string>> = {
  sheet: phrase('Sheet'),
  dateOrder: phrase('Which date is {example}?'),
  firstYear: phrase('In which years is {example}?'),
  decimal: phrase('Which number is {example}?'),
  encoding: phrase('Which text is right?'),
  lookups: phrase('What is "{example}"?'),
};

function select(
  label: string,
  options: readonly Option[],
  chosen: string,
  choose: (value: string) => void,
  id?: string,
): TemplateResult {
  return html`<select
    id=${id ?? nothing}
    aria-label=${id ? nothing : label}
    @change=${({ target }: Event) => choose((target as HTMLSelectElement).value)}
  >
    ${repeat(
      options,
      ([value]) => value,
      ([value, text]) => html`<option value=${value} .selected=${value === chosen}>${text}</option>`,
    )}
  </select>`;
}

/** An ISO date with the name of its month. Other text stays as it is. */
function dayText(host: Element, iso: string): string {
  if (!/^\d{4}-/.test(iso)) return iso;
  return new Date(iso.slice(0, 10)).toLocaleDateString(localeOf(host), {
    dateStyle: 'long',
    timeZone: 'UTC',
  });
}

function answerText(host: Element, { option }: FileQuestion, [value, meaning]: Option): string {
  if (option === 'lookups') return value === 'keys' ? say(host, 'A key') : say(host, 'A label');
  if (option === 'encoding') return `${meaning} (${value})`;
  if (option === 'dateOrder') return dayText(host, meaning);
  if (option === 'firstYear') return `${value}–${Number(value) + 99}: ${dayText(host, meaning)}`;
  if (option === 'decimal')
    return `${value === ',' ? say(host, 'Decimal comma') : say(host, 'Decimal point')}: ${meaning}`;
  return value;
}

/** The sheet to read, and whatever else the file leaves open. */
export function questionChoices(host: Element, draft: ImportDraft): TemplateResult {
  const { sheets, sheet, questions: open } = draft.report!.outline;
  const questions = new Map(draft.questions);
  if (sheets.length > 1)
    questions.set('sheet', { option: 'sheet', answers: sheets.map((name) => [name, name]) });
  const item = (question: FileQuestion): TemplateResult => {
    const { option, example = '' } = question;
    const isOpen = open.some((each) => each.option === option);
    const chosen = draft.answers[option] ?? (option === 'sheet' && !isOpen ? sheet : undefined);
    const label = say(host, QUESTIONS[option], { example });
    const options = question.answers.map((answer): Option => [answer[0], answerText(host, question, answer)]);
    if (chosen === undefined) options.unshift(['', say(host, 'Choose…')]);
    return html`<div class=${chosen === undefined ? 'open' : ''}>
      <label for=${option}>${label}</label>
      ${select(label, options, chosen ?? '', (value) => value && draft.answer(option, value), option)}
    </div>`;
  };
  return html`<div class="questions">${repeat(questions.values(), ({ option }) => option, item)}</div>`;
}

/** The file's columns, each with the field that takes it, and with whether that finds existing records. */
export function columnChoices(
  host: Element,
  draft: ImportDraft,
  fields: readonly Field[],
  mayUpdate: boolean,
): TemplateResult {
  const stored = fields.filter(({ derived }) => !derived);
  const row = ({ header, samples, readOnly }: FileColumn): TemplateResult => {
    const name = draft.fieldOf(header);
    const isMatched = name !== null && !!draft.match?.includes(name);
    const offered = fields.filter(
      (field) => field.name === name || (stored.includes(field) && (field.writable || field.key)),
    );
    const options = offered.map(({ name, label, writable }): Option => [
      `=${name}`,
      writable || isMatched ? label : say(host, '{field} (read-only)', { field: label }),
    ]);
    const choose = (value: string): void => draft.setField(header, value ? value.slice(1) : null);
    const canMatch = mayUpdate && stored.some((field) => field.name === name);
    return html`<tr class=${name === null || (readOnly && !isMatched) ? 'ignored' : ''}>
      <th scope="row">
        <bdi>${header}</bdi><small><bdi>${samples.join(' · ')}</bdi></small>
      </th>
      <td>
        ${select(say(host, 'Field for {column}', { column: header }), [['', readOnly && name === null ? say(host, 'Read-only, not imported') : say(host, 'Not imported')], ...options], name === null ? '' : `=${name}`, choose)}
      </td>
      <td class="match">
        ${
          canMatch
            ? html`<input
                type="checkbox"
                aria-label=${say(host, 'Find existing records by {column}', { column: header })}
                .checked=${isMatched}
                @change=${({ target }: Event) => draft.setMatch(name!, (target as HTMLInputElement).checked)}
              />`
            : nothing
        }
      </td>
    </tr>`;
  };
  return html`<div class="grid columns">
    <table aria-label=${say(host, 'Columns')}>
      <thead>
        <tr>
          <th scope="col">${say(host, 'Column')}</th>
          <th scope="col">${say(host, 'Field')}</th>
          <th scope="col" class="match">${say(host, 'Finds records')}</th>
        </tr>
      </thead>
      <tbody>
        ${repeat(draft.report!.outline.columns, ({ header }) => header, row)}
      </tbody>
    </table>
  </div>`;
}
