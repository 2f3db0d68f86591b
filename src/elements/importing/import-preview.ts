import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { ViewBinding } from '../../binding/view-binding.js';
import type { ImportReport, ImportSample } from '../../protocol/import-messages.js';
import { phrase } from '../../protocol/phrase.js';
import { decodeUntyped, isExcerpt, type Wire } from '../../protocol/wire.js';
import { exactText } from '../dialogs/record-name.js';
import { say } from '../shared/say.js';
import { countText } from '../values/count-text.js';
import type { FieldDescription } from '../values/field-description.js';
import { shownHalf } from '../values/value-format.js';

const FIGURES = {
  inserted: phrase('To add'),
  updated: phrase('To change'),
  unchanged: phrase('Unchanged'),
  invalid: phrase('With problems'),
};

const UNDO_WARNINGS = {
  yes: undefined,
  maybe: phrase('It may not be possible to undo this import.'),
  no: phrase('This import cannot be undone.'),
};

/** How many rows would be added, changed and left, how many have a problem, and whether there is a way back. */
export function figures(host: Element, binding: ViewBinding, report: ImportReport): TemplateResult {
  const { inserted, updated, unchanged, invalid, outline, undoable } = report;
  if (outline.questions.length > 0)
    return html`<p class="remark">${say(host, 'Answer the question above to go on.')}</p>`;
  if (inserted + updated + unchanged + invalid === 0)
    return html`<p class="remark">${say(host, 'There is nothing to import.')}</p>`;
  const mayDouble =
    inserted > 0 && report.match.length === 0 && binding.rows.extent > 0 && binding.allows('update');
  const warnings = [
    mayDouble && phrase('No column finds records, so every row is added as a new one.'),
    binding.batched && phrase('An import is saved at once, with no commit.'),
    inserted + updated > 0 && UNDO_WARNINGS[undoable],
  ];
  return html`<dl class="figures">
      ${Object.entries(FIGURES).map(([name, label]) => {
        const count = report[name as keyof typeof FIGURES];
        return html`<div class=${count ? name : ''}>
          <dt>${say(host, label)}</dt>
          <dd>${countText(host, count)}</dd>
        </div>`;
      })}
    </dl>
    ${warnings.map((warning) => (warning ? html`<p class="remark">${say(host, warning)}</p>` : nothing))}`;
}

/** A table that scrolls, which the keyboard must be able to reach. */
function scrolling(name: string, title: string, headers: readonly string[], rows: unknown): TemplateResult {
  return html`<h3 id=${name}>${title}</h3>
    <div class="grid ${name}" tabindex="0" role="group" aria-labelledby=${name}>
      <table>
        <thead>
          <tr>
            ${headers.map((header) => html`<th scope="col">${header}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>
    </div>`;
}

export function problemList(
  host: Element,
  binding: ViewBinding,
  report: ImportReport,
): TemplateResult | typeof nothing {
  const { problems, moreProblems } = report;
  // The problems that a question makes are for those who have no dialog to answer it in.
  if (problems.length === 0 || report.outline.questions.length > 0) return nothing;
  const rows = (): TemplateResult[] =>
    problems.map(
      (problem) =>
        html`<tr>
          <th scope="row">${problem.row} <bdi>${problem.sheet}</bdi></th>
          <td><bdi>${problem.column}</bdi></td>
          <td>${binding.problemText(report, problem)}</td>
        </tr>`,
    );
  const title = moreProblems
    ? say(host, 'The first {count} problems', { count: countText(host, problems.length) })
    : say(host, 'Problems');
  return scrolling(
    'problems',
    title,
    [say(host, 'Row'), say(host, 'Column'), say(host, 'Problem')],
    guard([report, title], rows),
  );
}

function cellText(description: FieldDescription, wire: Wire): TemplateResult {
  if (wire === null) return html`<span class="null">${description.nullText}</span>`;
  if (isExcerpt(wire)) return html`<bdi>${description.excerptText(wire)}</bdi>`;
  const value = decodeUntyped(wire);
  const isBareDay = shownHalf(description.field) === 'date' && /T00:00:00(\.0+)?$/.test(String(value));
  return html`<bdi>${isBareDay ? description.format(value) : exactText(description, value)}</bdi>`;
}

/** The first records that would be added or changed, with their values as the page would show them. */
export function samples(
  host: Element,
  report: ImportReport,
  descriptions: readonly FieldDescription[],
): TemplateResult | typeof nothing {
  const all = report.samples.toSorted((a, b) => a.row - b.row);
  if (all.length === 0) return nothing;
  const names = new Set(
    all.flatMap(({ values, stored = [] }) => [...stored, ...values].map(([name]) => name)),
  );
  const shown = descriptions.filter(({ field }) => names.has(field.name));
  const row = (sample: ImportSample): TemplateResult => {
    const [values, stored] = [new Map(sample.values), new Map(sample.stored)];
    const cell = (description: FieldDescription): TemplateResult => {
      const [before, after] = [stored, values].map((cells) => {
        const wire = cells.get(description.field.name);
        return wire === undefined ? undefined : cellText(description, wire);
      });
      return html`<td class=${description.alignsToEnd ? 'number' : ''}>
        ${before && after ? html`<del>${before}</del> <ins>${after}</ins>` : (before ?? after)}
      </td>`;
    };
    return html`<tr>
      <th scope="row">
        ${sample.row}
        <span class=${sample.stored ? 'tag updated' : 'tag inserted'}
          >${sample.stored ? say(host, 'Changed') : say(host, 'New')}</span
        >
      </th>
      ${shown.map(cell)}
    </tr>`;
  };
  const isAll = all.length === report.inserted + report.updated;
  const title = isAll ? say(host, 'Preview') : say(host, 'Preview of the first rows');
  return scrolling(
    'samples',
    title,
    [say(host, 'Row'), ...shown.map(({ field }) => field.label)],
    all.map(row),
  );
}

/** Names the columns and the rows that are left out. */
export function omissions(host: Element, { outline }: ImportReport): TemplateResult[] {
  const columns = outline.columns
    .flatMap(({ header, field }) => (field === undefined ? header : []))
    .join(', ');
  const rows = outline.skippedRows.map(({ row, text }) => `${row} (${text})`).join(', ');
  return [
    columns && say(host, 'Columns that are not imported: {columns}.', { columns }),
    rows && say(host, 'Rows that are not records: {rows}.', { rows }),
  ].flatMap((text) => (text ? html`<p class="remark">${text}</p>` : []));
}
