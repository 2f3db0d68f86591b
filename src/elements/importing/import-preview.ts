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

const FIGURES = {
  inserted: phrase('To add'),
  updated: phrase('To change'),
  unchanged: phrase('Unchanged'),
  invalid: phrase('With problems'),
};

/** How many rows would be added, changed and left, and how many have a problem. */
export function figures(host: Element, report: ImportReport): TemplateResult {
  return html`<dl class="figures">
    ${Object.entries(FIGURES).map(([name, label]) => {
      const count = report[name as keyof typeof FIGURES];
      return html`<div class=${count ? name : ''}>
        <dt>${say(host, label)}</dt>
        <dd>${countText(host, count)}</dd>
      </div>`;
    })}
  </dl>`;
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
  if (problems.length === 0) return nothing;
  const rows = (): TemplateResult[] =>
    problems.map(
      (problem) =>
        html`<tr>
          <th scope="row">${problem.row}</th>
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
  return html`<bdi
    >${isExcerpt(wire) ? description.excerptText(wire) : exactText(description, decodeUntyped(wire))}</bdi
  >`;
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

/** What the user should know before they import: what is left out, and whether there is a way back. */
export function remarks(host: Element, { outline, undoable, inserted, updated }: ImportReport): string[] {
  const ignored = outline.columns.filter(({ field, readOnly }) => field === undefined || readOnly);
  const skipped = outline.skippedRows.map(({ row, text }) => `${row} (${text})`);
  const writes = inserted + updated > 0;
  return [
    ignored.length > 0 &&
      say(host, 'Columns that are not imported: {columns}.', {
        columns: ignored.map(({ header }) => header).join(', '),
      }),
    skipped.length > 0 && say(host, 'Rows that are not records: {rows}.', { rows: skipped.join(', ') }),
    writes && undoable === 'no' && say(host, 'This import cannot be undone.'),
    writes && undoable === 'maybe' && say(host, 'It may not be possible to undo this import.'),
  ].filter((remark) => remark !== false);
}
