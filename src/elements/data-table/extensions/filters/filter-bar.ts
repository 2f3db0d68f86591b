import { html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { say, sayError } from '../../../shared/say.js';
import type { TableApi } from '../extension.js';
import type { ColumnFilter } from './column-filter.js';
import type { FilterSet } from './filter-set.js';
import { CROSS, FUNNEL } from './icons.js';

/**
 * Lists the filters in force, whichever columns are in sight, with buttons that clear them. It is under the rows, so
 * that it does not move the box that is being typed in when it appears.
 */
export function filterBar(table: TableApi, set: FilterSet | undefined): TemplateResult {
  const { host } = table;
  const filters = set?.all ?? [];
  const active = filters.filter(({ criterion }) => criterion);
  const problems = filters.flatMap(({ problem }) => (problem ? sayError(host, problem) : []));
  const clearAll = (): void => {
    table.takeFocus();
    set?.clear();
  };
  return html`
    <div
      part="filter-bar"
      role="group"
      aria-label=${say(host, 'Active filters')}
      ?hidden=${!active.length && !problems.length}
    >
      ${FUNNEL}
      <div class="chips">
        ${repeat(
          active,
          (filter) => filter,
          (filter) => chip(table, filter),
        )}
        <span class="problem" role="alert">${problems.join(' ')}</span>
      </div>
      <button type="button" class="clear" @click=${clearAll}>${say(host, 'Clear all')}</button>
    </div>
  `;
}

function chip(table: TableApi, filter: ColumnFilter): TemplateResult {
  const text = filter.filterField.describe(filter.criterion!);
  const label = say(table.host, 'Clear the filter: {filter}', { filter: text });
  const clear = ({ currentTarget }: Event): void => {
    const { nextElementSibling: next, previousElementSibling: previous } = currentTarget as Element;
    const neighbour = next instanceof HTMLButtonElement ? next : previous;
    if (neighbour instanceof HTMLButtonElement) neighbour.focus();
    else table.takeFocus();
    filter.set(undefined);
  };
  // prettier-ignore
  return html`<button type="button" part="filter-chip"
    title=${text} aria-label=${label} @click=${clear}><span>${text}</span>${CROSS}</button>`;
}
