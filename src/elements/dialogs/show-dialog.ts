import { html, nothing, render, type CSSResult, type TemplateResult } from 'lit';
import { tabbable } from 'tabbable';
import { adoptStyles } from '../shared/adopt-styles.js';
import { localeOf, selfAndAncestors } from '../shared/ancestors.js';
import type { SourceElement } from '../shared/find-source.js';
import { theme } from '../shared/theme.js';
import { dialogStyles } from './dialog-styles.js';
import { focusedElement } from '../shared/focus.js';

export interface DialogChoice<Answer> {
  readonly label: string;
  readonly answer: Answer;
  readonly look?: 'primary' | 'danger';
  /** The choice that Enter makes, which is never one that loses something. */
  readonly focused?: boolean;
  /** It then does nothing, but keeps the focus if it has that. */
  readonly disabled?: boolean;
}

export interface DialogContent<Answer> {
  readonly title: string;
  /** Names the record that the question is about. */
  readonly subject?: string;
  readonly text: string;
  readonly body?: TemplateResult;
  readonly choices: readonly DialogChoice<Answer>[];
  /** Asked before a choice closes the dialog. */
  accepts?(answer: Answer): Promise<boolean>;
}

/**
 * Opens the dialog in the source's shadow root, where it inherits the source's looks and language. A source in a
 * hidden part of the page would hide it too, with the whole page blocked, so then it opens on the body.
 */
function open(dialog: HTMLDialogElement, source: HTMLElement, styles: readonly CSSResult[]): Element {
  if (source.isConnected && source.shadowRoot) {
    adoptStyles(source, theme, dialogStyles, ...styles);
    source.shadowRoot.append(dialog);
    dialog.showModal();
    if (dialog.getClientRects().length) return dialog;
    dialog.close();
  }
  const host = document.createElement('div');
  host.lang = localeOf(source) ?? '';
  host.dir = getComputedStyle(source).direction;
  document.body.append(host);
  host.attachShadow({ mode: 'open' }).append(dialog);
  adoptStyles(host, theme, dialogStyles, ...styles);
  dialog.showModal();
  return host;
}

/** A modal dialog lets Tab go on to the browser's own controls, from where the question is easily lost. */
function keepTabInside(dialog: HTMLElement, event: KeyboardEvent): void {
  const stops = tabbable(dialog);
  if (event.shiftKey) stops.reverse();
  if (event.target !== stops.at(-1)) return;
  event.preventDefault();
  stops[0]!.focus();
}

function drawDialog<Answer>(
  dialog: HTMLDialogElement,
  { title, subject, text, body, choices, accepts }: DialogContent<Answer>,
  finish: (answer: Answer) => void,
): void {
  const choose = (answer: Answer): unknown =>
    accepts ? accepts(answer).then((passes) => passes && finish(answer)) : finish(answer);
  dialog.setAttribute('aria-describedby', subject ? 'subject text' : 'text');
  render(
    html`<h2 id="title">${title}</h2>
      ${subject ? html`<p id="subject">${subject}</p>` : nothing}
      <p id="text">${text}</p>
      ${body}
      <div class="choices">
        ${choices.map(
          ({ label, answer, look = '', focused, disabled }) =>
            html`<button
              type="button"
              class=${look}
              ?autofocus=${focused}
              aria-disabled=${disabled || nothing}
              @click=${() => disabled || choose(answer)}
            >
              ${label}
            </button>`,
        )}
      </div>`,
    dialog,
  );
}

/**
 * Asks a question in a modal dialog. Esc, or the source leaving the page, answers `cancel`. `content` is called again
 * whenever the source changes, as when a lookup's labels arrive.
 */
export function showDialog<Answer extends string>(
  source: SourceElement,
  content: () => DialogContent<Answer>,
  styles: readonly CSSResult[] = [],
): Promise<Answer | 'cancel'> {
  return new Promise((resolve) => {
    const dialog = document.createElement('dialog');
    const view = [...selfAndAncestors(focusedElement() ?? document.body)].find((element) =>
      element.matches('data-table, data-field'),
    );
    const removal = new ResizeObserver(() => dialog.matches(':modal') || finish('cancel'));
    const finish = (answer: Answer | 'cancel'): void => {
      removal.disconnect();
      unsubscribe?.();
      // Closing, unlike removing, gives focus back.
      dialog.close();
      mounted.remove();
      // The cell or the editor that had the focus may have been replaced meanwhile.
      if (document.activeElement === document.body) (view as HTMLElement | undefined)?.focus();
      resolve(answer);
    };

    dialog.part.add('dialog');
    dialog.setAttribute('aria-labelledby', 'title');
    dialog.addEventListener('cancel', () => finish('cancel'));
    dialog.addEventListener('close', () => dialog.open || finish('cancel'));
    dialog.addEventListener('keydown', (event) => {
      // A table or a form around the source must not take the dialog's keys for its own.
      event.stopPropagation();
      // The key that raised the question may still be held down.
      if (event.repeat && /^(Enter|Escape| )$/.test(event.key)) event.preventDefault();
      if (event.key === 'Tab') keepTabInside(dialog, event);
    });
    const draw = (): void => drawDialog(dialog, content(), finish);
    const unsubscribe = source.cursor?.binding.subscribe({
      changed: () => queueMicrotask(draw),
      rendered: () => Promise.resolve(),
    });
    draw();
    const mounted = open(dialog, source, styles);
    removal.observe(dialog);
  });
}
