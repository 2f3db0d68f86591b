import type { ReactiveElement } from '@lit/reactive-element';
import { html, type TemplateResult } from 'lit';
import type { ExportLayout } from '../../binding/commands/export.js';
import { DataError } from '../../protocol/data-error.js';
import { buttonOf } from '../data-navigator/navigator-buttons.js';
import { icon } from '../shared/icon.js';
import { say } from '../shared/say.js';
import type { SourceController } from '../shared/source-controller.js';

const NAMES = ['export', 'export-xlsx', 'print'];

/** The names in a `buttons` attribute. Throws for a wrong one. */
export function buttonNames(attribute: unknown): string[] {
  const names = [...new Set(String(attribute ?? '').match(/[^\s,]+/g))];
  const name = names.find((each) => !NAMES.includes(each));
  if (!name) return names;
  throw new DataError('There is no button "{name}". The buttons are: {names}.', {
    args: { name, names: NAMES.join(' ') },
  });
}

/** Those of a navigator's buttons that suit a pivot, and that here work on its figures. */
export class PivotButtons {
  readonly #host: ReactiveElement;
  readonly #source: SourceController;
  readonly #working = new Set<string>();

  constructor(host: ReactiveElement, source: SourceController) {
    this.#host = host;
    this.#source = source;
  }

  /** Without a `layout` there are no figures to work on. */
  draw(name: string, layout: (() => ExportLayout) | undefined): TemplateResult {
    const button = buttonOf(name)!;
    const label = say(this.#host, button.label);
    const isAvailable = layout && !this.#working.has(name);
    return html`<button
      type="button"
      part="button ${name}"
      title=${label}
      aria-label=${label}
      aria-disabled=${!isAvailable}
      @click=${(event: Event) => isAvailable && this.#press(name, event.currentTarget as HTMLButtonElement, layout)}
    >
      ${icon(button.icon!)}
    </button>`;
  }

  async #press(name: string, button: HTMLButtonElement, layout: () => ExportLayout): Promise<void> {
    const [host, source] = [this.#host, this.#source];
    this.#working.add(name);
    host.requestUpdate();
    await source.binding!.attempt(() => buttonOf(name)!.task!({ host, source, button, layout }));
    this.#working.delete(name);
    host.requestUpdate();
  }
}
