import { html, nothing, type TemplateResult } from 'lit';
import type { ViewBinding } from '../../binding/view-binding.js';
import { DataError } from '../../protocol/data-error.js';
import type { ImportProgress, ImportReport } from '../../protocol/import-messages.js';
import { phrase } from '../../protocol/phrase.js';
import { describeField } from '../dialogs/record-name.js';
import { type DialogContent, showDialog } from '../dialogs/show-dialog.js';
import type { SourceElement } from '../shared/find-source.js';
import { icon } from '../shared/icon.js';
import { say, sayError } from '../shared/say.js';
import { countText } from '../values/count-text.js';
import type { FieldDescription } from '../values/field-description.js';
import { sizeText } from '../values/value-format.js';
import { columnChoices, questionChoices } from './column-choices.js';
import { ImportDraft } from './import-draft.js';
import { figures, omissions, problemList, samples } from './import-preview.js';
import { importStyles } from './import-styles.js';
import { bringsFiles } from './brings-files.js';

const PHASES: Readonly<Record<ImportProgress['phase'], string>> = {
  sending: phrase('Sending the file…'),
  reading: phrase('Reading the file…'),
  checking: phrase('Checking the rows…'),
  writing: phrase('Importing…'),
};

/** The dialog in which a file is chosen, checked and imported. */
class ImportDialog {
  readonly draft: ImportDraft;
  /** The import itself, once the user has asked for it. It may outlast the dialog. */
  importing: Promise<ImportReport> | undefined;
  readonly #source: SourceElement;
  readonly #binding: ViewBinding;
  readonly #descriptions: readonly FieldDescription[];

  constructor(source: SourceElement) {
    const { binding, fields } = source.cursor!;
    this.#source = source;
    this.#binding = binding;
    this.#descriptions = fields.map((field) => describeField(source, field, binding));
    this.draft = new ImportDraft(binding);
  }

  content(): DialogContent<'import' | 'cancel'> {
    const [source, { label, from = '' }, { isReady }] = [this.#source, this.#binding, this.draft];
    return {
      title: say(source, 'Import into {source}', { source: label ?? from }),
      text: '',
      body: this.#body(),
      choices: [
        { label: say(source, 'Cancel'), answer: 'cancel' },
        { label: say(source, 'Import'), answer: 'import', look: 'primary', disabled: !isReady },
      ],
      accepts: async (answer) => answer === 'cancel' || this.#import(),
    };
  }

  async #import(): Promise<boolean> {
    this.importing = this.draft.import();
    const report = await this.importing.catch(() => undefined);
    if (!report?.written) this.importing = undefined;
    return !!report?.written;
  }

  #body(): TemplateResult {
    const [source, draft] = [this.#source, this.draft];
    const { report, status } = draft;
    const drag = (event: DragEvent): void => {
      if (!bringsFiles(event)) return;
      // The browser would leave the page to show the file.
      event.preventDefault();
      event.stopPropagation();
      if (event.type === 'drop') this.#take(event.dataTransfer!.files);
    };
    const fields = this.#descriptions.map(({ field }) => field);
    return html`<div class="import" @dragover=${drag} @drop=${drag}>
      <div class="scroller">
        <fieldset ?disabled=${status.kind === 'importing'}>
          ${this.#fileChoice()}
          ${
            report
              ? html`${questionChoices(source, draft)}
                  ${report.outline.columns.length > 0 ? columnChoices(source, draft, fields, this.#binding.allows('update')) : nothing}
                  <div class="outcome" aria-busy=${status.kind === 'checking'}>
                    ${omissions(source, report)} ${problemList(source, this.#binding, report)}
                    ${samples(source, report, this.#descriptions)}
                  </div>`
              : nothing
          }
        </fieldset>
      </div>
      ${this.#summary()}
    </div>`;
  }

  #take({ 0: file, length }: FileList): void {
    if (!file || this.draft.status.kind === 'importing') return;
    if (length > 1) this.draft.refuse(new DataError('Import one file at a time.'));
    else this.draft.setFile(file);
  }

  #fileChoice(): TemplateResult {
    const [source, { file }] = [this.#source, this.draft];
    const choose = ({ target }: Event): void => {
      const input = target as HTMLInputElement;
      this.#take(input.files!);
      // Otherwise the same file could not be chosen again, once it has been mended.
      input.value = '';
    };
    return html`<label class=${file ? 'file' : 'file empty'}>
      ${icon('M4 2h5l3 3v9H4zm5 0v3h3M6 8.5h4M6 11h4')}
      <span class="name">
        ${
          file
            ? html`<bdi>${file.name}</bdi> <small>${sizeText(source, file.size, undefined)}</small>`
            : say(source, 'Drop a CSV or Excel file here')
        }
      </span>
      <span class="button">${file ? say(source, 'Choose another…') : say(source, 'Choose a file…')}</span>
      <input type="file" accept=".csv,.tsv,.txt,.xlsx,.xlsm" autofocus @change=${choose} />
    </label>`;
  }

  /** What stays in view above the buttons, however long the lists are. */
  #summary(): TemplateResult {
    const [source, draft] = [this.#source, this.draft];
    const { report, status } = draft;
    const isSettled = status.kind === 'idle' || (status.kind === 'failed' && status.during === 'importing');
    const canSkip = report && report.invalid > 0 && report.inserted + report.updated > 0;
    const skip = ({ target }: Event): void => {
      draft.skipInvalid = (target as HTMLInputElement).checked;
      this.#binding.notify();
    };
    return html`<div class="summary">
      <div role="status">
        ${'progress' in status ? html`<p id="phase">${say(source, PHASES[status.progress.phase])}</p>` : nothing}
        ${report && isSettled ? figures(source, this.#binding, report) : nothing}
      </div>
      ${'progress' in status ? html`<progress aria-labelledby="phase" value=${status.progress.part ?? nothing}></progress>` : nothing}
      ${
        status.kind === 'failed'
          ? html`<div class="message">
              <span role="alert">${sayError(source, status.error)}</span>
              ${status.during === 'checking' && draft.file ? html`<button type="button" @click=${() => draft.check()}>${say(source, 'Try again')}</button>` : nothing}
            </div>`
          : nothing
      }
      ${
        canSkip && isSettled
          ? html`<label class="for-all">
              <input type="checkbox" .checked=${draft.skipInvalid} @change=${skip} />
              ${say(source, 'Leave out the rows with problems')}
            </label>`
          : nothing
      }
    </div>`;
  }
}

/** Lets the user import a file, and then says what came of it. Closing the dialog cancels what is under way. */
export async function showImport(source: SourceElement, file?: File): Promise<void> {
  const { binding } = source.cursor!;
  const dialog = new ImportDialog(source);
  if (file) dialog.draft.setFile(file);
  await showDialog(source, () => dialog.content(), [importStyles]);
  dialog.draft.cancel();
  if (!dialog.importing) return;
  // It may have been committed just before it was cancelled.
  const report = await dialog.importing.catch((error: unknown) => {
    if (error instanceof DataError) throw error;
  });
  if (!report?.written)
    return binding.note({ template: phrase('The import was cancelled, and nothing was changed.') });
  const [inserted, updated, invalid] = [report.inserted, report.updated, report.invalid].map((count) =>
    countText(source, count),
  );
  binding.note({
    template: report.invalid
      ? phrase('Import finished. Added: {inserted}. Changed: {updated}. Left out: {invalid}.')
      : phrase('Import finished. Added: {inserted}. Changed: {updated}.'),
    args: { inserted: inserted!, updated: updated!, invalid: invalid! },
  });
}
