import { css, unsafeCSS } from 'lit';
import type { DataRecord } from '../../../../binding/data-record.js';
import type { DataError } from '../../../../protocol/data-error.js';
import { RuleSet, rulesIn } from '../../../data-rule/rule-set.js';
import { TONED, toneSign, toneStyles } from '../../../data-rule/tone-styles.js';
import { TableExtension, type Decoration, type ExtensionHooks, type TableApi } from '../extension.js';

// What cells inherit from a row, such as a colour or a custom property, restyles them all when the row is scrolled in.
// So a toned row has only a tint and a sign.
const tones = toneStyles(
  (tone) => `[part~=${tone}]:is(:not(.row), .pinning *), .row[part~=${tone}] > .row-header`,
);

const fill = (colour: string): string => `color-mix(in srgb, var(--_${colour}) 11%, var(--_background))`;

const tinted = ['danger', 'warning', 'success'].map(
  (tone) => `:where(.row[part~=${tone}]) { background: ${fill(tone)} }`,
);

const styles = css`
  .toned {
    --_tone-room: 1.3em;
  }
  :where(.cell, tr, td):where(${TONED}) {
    color: var(--_tone);
  }
  ${unsafeCSS(tinted.join(''))}
  :where(.row[part~='muted']) {
    color: var(--_muted);
  }
  :where(.pinning .row:not([part~='muted'])):where(${TONED}) {
    --_fill: ${unsafeCSS(fill('tone'))};
  }
  [part~='row']${TONED} > .row-header::after {
    ${toneSign}
    position: absolute;
    top: calc(50% - 0.4em);
    inset-inline-end: 0.45em;
  }
  :is([part~='cell'], td)${TONED}:not([part~='open'])::before,
  tr${TONED} > td:first-child::before {
    ${toneSign}
    margin-inline-end: 0.35em;
    vertical-align: -0.05em;
  }
`;

/** Marks the rows and cells for which a `<data-rule>` holds. */
export class Rules extends TableExtension implements ExtensionHooks {
  static enabled = ({ host }: TableApi): boolean => rulesIn(host).length > 0;
  static styles = [tones, styles];
  readonly #rules = new RuleSet(this.table.host);

  get error(): DataError | undefined {
    return this.#rules.error;
  }

  update(): void {
    this.#rules.update(this.table.source.binding);
    this.table.dom.scroller.classList.toggle('toned', this.#rules.tonesRecords);
  }

  decorate(_row: number, index: number, record: DataRecord | undefined): Decoration | undefined {
    return record && this.decoratePrinted(index, record);
  }

  decoratePrinted(index: number, record: DataRecord): Decoration | undefined {
    const marks = this.#rules.marksOf(record);
    return marks.size
      ? marks.get(index < 0 ? undefined : (this.table.columns.all[index]!.field?.name ?? ''))
      : undefined;
  }

  dispose(): void {
    this.table.dom.scroller.classList.remove('toned');
  }
}
