import { html, nothing, type TemplateResult } from 'lit';
import type { FieldChange, HistoryEntry } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { decodeUntyped, isExcerpt, type Wire } from '../../protocol/wire.js';
import { icon } from '../shared/icon.js';
import { say } from '../shared/say.js';
import type { FieldDescription } from '../values/field-description.js';
import { exactText } from './record-name.js';

const KINDS = { insert: phrase('Added'), update: phrase('Changed'), delete: phrase('Deleted') };

/** How many characters of a long text are shown, and how many of those come before its first change. */
const SHOWN = 160;
const CONTEXT = 30;

function textOf(description: FieldDescription, wire: Wire, exact: boolean): string {
  if (isExcerpt(wire)) return description.excerptText(wire);
  const value = decodeUntyped(wire);
  if (value === null) return description.nullText;
  return exact ? exactText(description, value) : description.format(value);
}

/** Cuts long texts down to the place where they begin to differ. */
function excerpts(texts: readonly string[]): string[] {
  const all = texts.map((text) => [...text]);
  const [first = [], second = first] = all;
  let same = 0;
  while (same < first.length && first[same] === second[same]) same++;
  const start = same > SHOWN - CONTEXT && texts[0] !== texts.at(-1) ? same - CONTEXT : 0;
  return all.map(
    (text) =>
      (start ? '…' : '') +
      text.slice(start, start + SHOWN).join('') +
      (text.length > start + SHOWN ? '…' : ''),
  );
}

function valuesOf(source: Element, description: FieldDescription, { from, to }: FieldChange): TemplateResult {
  const wires = [from, to].filter((wire) => wire !== undefined);
  const shown = wires.map((wire) => textOf(description, wire, false));
  // A change that the format hides would look like none.
  const texts = shown[0] === shown[1] ? wires.map((wire) => textOf(description, wire, true)) : shown;
  const [first, second] = excerpts(texts).map(
    (text, at) =>
      html`<bdi class=${wires[at] === null || !text ? 'null' : ''}
        >${wires[at] === '' ? text || say(source, 'Empty') : text}</bdi
      >`,
  );
  if (!second) return first ?? html`<span class="null">${say(source, 'Value not logged')}</span>`;
  return html`<del>${first}</del>
    <span role="img" aria-label=${say(source, 'changed to')}>${icon('M2.5 8h11M9.5 4l4 4-4 4')}</span>
    <ins>${second}</ins>`;
}

/** One change of a record: what was done, by whom and when, and the values. */
export function historyEntry(
  source: Element,
  { operation, action, undo, user, at, changes }: HistoryEntry,
  describe: (field: string) => FieldDescription,
  clock: Intl.DateTimeFormat,
): TemplateResult {
  const isAction = operation === 'action';
  const cause = undo ? say(source, 'Undo') : !isAction && action;
  const rows = changes.map((change) => {
    const description = describe(change.field);
    return html`<dt><bdi>${description.field.label}</bdi></dt>
      <dd>${valuesOf(source, description, change)}</dd>`;
  });
  return html`<li class=${operation} tabindex="-1">
    <div class="heading">
      <h3><bdi>${isAction ? action : say(source, KINDS[operation])}</bdi></h3>
      ${cause ? html`<bdi class="cause">${cause}</bdi>` : nothing}
      <span class="byline">
        ${user === null ? nothing : html`<bdi class="user">${user}</bdi>`}
        <time datetime=${at} dir="auto">${clock.format(new Date(at))}</time>
      </span>
    </div>
    ${rows.length ? html`<dl>${rows}</dl>` : nothing}
  </li>`;
}
