// Shows that a source is waiting, and its notes. It floats over the page, so it is always in sight and moves nothing.
import { css, html, nothing, render, type TemplateResult } from 'lit';
import type { ViewBinding } from '../../binding/view-binding.js';
import { announce } from '../announcing/announce.js';
import { openModal } from '../announcing/open-modal.js';
import { localeOf } from '../shared/ancestors.js';
import { say } from '../shared/say.js';
import { theme } from '../shared/theme.js';

const styles = css`
  :host {
    inset: auto 0 1.5em;
    margin: 0 auto;
    max-width: min(40em, calc(100vw - 2em));
    padding: 0;
    border: 0;
    background: none;
    overflow: visible;
    pointer-events: none;
  }
  p {
    display: flex;
    align-items: center;
    gap: 0.75em;
    margin: 0.5em 0 0;
    padding: 0.5em 0.6em 0.5em 1em;
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    box-shadow: var(--_shadow);
  }
  span {
    flex: 1;
    unicode-bidi: plaintext;
  }
  button {
    flex: none;
    pointer-events: auto;
  }
  .waiting::before {
    content: '';
    width: 1em;
    height: 1em;
    box-sizing: border-box;
    border: 2px solid var(--_accent);
    border-block-start-color: transparent;
    border-radius: 50%;
  }
  @media (prefers-reduced-motion: no-preference) {
    .waiting::before {
      animation: turn 0.8s linear infinite;
    }
  }
  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
`;

interface Status {
  readonly binding: ViewBinding;
  readonly waitingFor: ViewBinding['waitingFor'];
  readonly notes: ViewBinding['notes'];
}

/** The sources that have something to show. One bar serves the whole page. */
const statuses = new Map<HTMLElement, Status>();
let bar: HTMLElement | undefined;

/** Brings the bar up to date with a source. One that has left the document, and so passes no binding, shows nothing. */
export function showStatus(source: HTMLElement, binding: ViewBinding | undefined): void {
  const before = statuses.get(source);
  const { waitingFor, notes = [] } = binding ?? {};
  const shows = !!waitingFor || notes.length > 0;
  if (shows ? before?.waitingFor === waitingFor && before?.notes === notes : !before) return;
  if (shows) statuses.set(source, { binding: binding!, waitingFor, notes });
  else statuses.delete(source);
  if (waitingFor && !before?.waitingFor)
    announce(source, () => binding!.waitingFor && waitingText(source, waitingFor));
  for (const note of notes)
    if (!before?.notes.includes(note)) announce(source, say(source, note.template, note.args));

  if (!statuses.size) return bar?.remove();
  if (!bar) {
    bar = document.createElement('div');
    bar.popover = 'manual';
    bar.dataset.rowbindStatus = '';
    bar.attachShadow({ mode: 'open' }).adoptedStyleSheets = [theme.styleSheet!, styles.styleSheet!];
  }
  // Outside a modal dialog, its buttons could not be pressed.
  const parent = openModal(source) ?? document.body;
  if (bar.parentNode !== parent) parent.append(bar);
  if (!bar.matches(':popover-open')) bar.showPopover();
  render([...statuses].map(linesOf), bar.shadowRoot!);
}

const waitingText = (source: Element, waitingFor: 'saving' | 'loading'): string =>
  waitingFor === 'saving' ? say(source, 'Saving…') : say(source, 'Loading…');

function linesOf([source, { binding, waitingFor, notes }]: [HTMLElement, Status]): TemplateResult {
  // A press must leave the focus, and the caret, where the user was typing.
  const line = (text: string, label: string, act: () => void, key?: string): TemplateResult =>
    html`<p class=${key ? 'waiting' : 'note'} .lang=${localeOf(source) ?? ''}>
      <span>${text}</span>
      <button
        type="button"
        aria-keyshortcuts=${key ?? nothing}
        @mousedown=${(event: Event) => event.preventDefault()}
        @click=${act}
      >
        ${label}
      </button>
    </p>`;
  const said = notes.map(({ template, args }) => say(source, template, args)).join(' ');
  return html`${said ? line(said, say(source, 'Dismiss'), binding.hideNotes) : nothing}${
    waitingFor
      ? line(
          waitingText(source, waitingFor),
          say(source, 'Stop waiting (Esc)'),
          binding.input.giveUp,
          'Escape',
        )
      : nothing
  }`;
}
