import type { DataRecord } from '../../binding/data-record.js';
import type { ViewBinding } from '../../binding/view-binding.js';
import { DataError } from '../../protocol/data-error.js';
import { phrase } from '../../protocol/phrase.js';
import { say, wordingVersion } from '../shared/say.js';
import { conditionOf, type RecordCondition } from '../values/record-condition.js';
import { DataRule } from './data-rule.js';

const TONES: Readonly<Record<string, string>> = {
  danger: phrase('Danger'),
  warning: phrase('Warning'),
  success: phrase('Success'),
  muted: phrase('Muted'),
};

/** What rules make of a record, or of one of its fields. */
export interface RuleMark {
  readonly tone: string | undefined;
  /** Part names, with spaces between. */
  readonly parts: string;
  /** What a screen reader says. */
  readonly description: string;
}

/** By field; the mark of the whole record is under `undefined`. */
export type RuleMarks = ReadonlyMap<string | undefined, RuleMark>;

interface Rule {
  readonly condition: RecordCondition;
  readonly tone: string | undefined;
  readonly name: string | undefined;
  readonly field: string | undefined;
}

/** The `<data-rule>`s of a table or a list. A framework may set `when` a moment after it adds one. */
export const rulesIn = (host: Element): DataRule[] =>
  [...host.querySelectorAll('data-rule')].filter(
    (rule) => rule instanceof DataRule && rule.when && rule.closest('data-table, data-list') === host,
  );

export const namesInRules = (host: Element, binding: ViewBinding | undefined): string[] =>
  rulesIn(host).flatMap(({ when }) => conditionOf(binding, 'when', when)?.names ?? []);

/** Evaluates an element's rules, once for each record. */
export class RuleSet {
  /** The first mistake in them. */
  error: DataError | undefined;
  readonly #host: Element;
  #rules: readonly Rule[] = [];
  #basis: readonly unknown[] = [];
  #byRecord = new WeakMap<DataRecord, RuleMarks>();
  /** By which rules hold, so that records which are marked alike share their marks. */
  readonly #byOutcome = new Map<string, RuleMarks>();

  constructor(host: Element) {
    this.#host = host;
  }

  /** Whether any rule gives a whole record a tone. */
  get tonesRecords(): boolean {
    return this.#rules.some(({ tone, field }) => tone && field === undefined);
  }

  /** Catches up with the elements, the source and the date. */
  update(binding: ViewBinding | undefined): void {
    const elements = binding ? rulesIn(this.#host) : [];
    const rules = elements.map(({ when, tone, name, field }) => ({
      condition: conditionOf(binding, 'when', when)!,
      tone: Object.hasOwn(TONES, tone ?? '') ? tone : undefined,
      name,
      field: field && (binding!.field(field)?.name ?? field),
    }));
    const mistakes = elements.map(({ tone, field }, at) =>
      tone === rules[at]!.tone
        ? (rules[at]!.condition.error ?? (field ? binding!.missingField(field) : undefined))
        : new DataError('There is no tone "{name}". Use danger, warning, success or muted.', {
            args: { name: tone! },
          }),
    );
    const error = mistakes.find(Boolean);
    if (error?.message !== this.error?.message) this.error = error;
    const basis = [wordingVersion, new Date().toDateString(), ...rules.flatMap(Object.values)];
    if (basis.length === this.#basis.length && basis.every((part, i) => part === this.#basis[i])) return;
    [this.#basis, this.#rules, this.#byRecord] = [basis, rules, new WeakMap()];
    this.#byOutcome.clear();
  }

  marksOf(record: DataRecord): RuleMarks {
    let marks = this.#byRecord.get(record);
    if (marks) return marks;
    const holds = this.#rules.map(({ condition }) => condition.holds(record));
    const outcome = holds.join();
    marks = this.#byOutcome.get(outcome) ?? this.#marksFor(this.#rules.filter((_, at) => holds[at]));
    this.#byOutcome.set(outcome, marks);
    this.#byRecord.set(record, marks);
    return marks;
  }

  #marksFor(rules: readonly Rule[]): RuleMarks {
    const markOf = (field: string | undefined): RuleMark => {
      const own = rules.filter((rule) => rule.field === field);
      const tone = own.find((rule) => rule.tone)?.tone;
      const names = own.flatMap(({ name }) => (name ? String(name) : []));
      return {
        tone,
        parts: [
          ...(tone ? [tone] : []),
          ...names.map((name) => `rule-${name.trim().replace(/\s+/g, '-')}`),
        ].join(' '),
        description: [...(tone ? [say(this.#host, TONES[tone]!)] : []), ...names].join(', '),
      };
    };
    return new Map(rules.map(({ field }) => [field, markOf(field)]));
  }
}
