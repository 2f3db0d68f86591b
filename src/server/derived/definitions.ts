import { DataError, fieldError } from '../../protocol/data-error.js';
import { checkTypes, type Purpose } from '../../protocol/expressions/check-types.js';
import { isDated, isText } from '../../protocol/expressions/conversions.js';
import { parseExpression } from '../../protocol/expressions/parse-expression.js';
import {
  positionOf,
  RECORD_LABEL,
  type Derivation,
  type Field,
  type FieldType,
} from '../../protocol/field.js';
import { datePartIn, levelName, type DatePart } from '../../protocol/grouping.js';
import type { LookupSpec } from '../../protocol/messages.js';
import { unknownName, withName } from '../../protocol/unknown-name.js';
import type { Dialect } from '../dialects/dialect.js';
import { checkOption, ConfigurationError } from '../sources/configuration-error.js';
import { labelOf, optionsOf, withOptions } from '../sources/field-options.js';
import {
  ALIAS,
  visibleField,
  type SharedOptions,
  type Source,
  type SourceField,
  type Step,
} from '../sources/source.js';
import { isSymbol, sqlTokens } from '../sql/sql-tokens.js';
import {
  combined,
  defaultLabel,
  isForPages,
  storedDefinition,
  type Definition,
  type Dependencies,
  type DetailField,
  type Rule,
} from './definition.js';

/** How many foreign keys a related field may follow. */
const MAX_STEPS = 3;

/** Who names a field. To a `page`, a hidden field is one that does not exist. */
type Asker = 'page' | 'server';

const namesOf = (fields: readonly SourceField[]): string[] =>
  fields.flatMap(({ name, hidden }) => (hidden ? [] : name));

/** The ways to cut a name at one of its dots. A field's own name may have dots in it. */
const splitsOf = (name: string): (readonly [head: string, rest: string])[] =>
  [...name.matchAll(/\./g)].map(({ index }) => [name.slice(0, index), name.slice(index + 1)]);

/** What the names of fields stand for, in all sources of one reading of the catalogue. */
export class Definitions {
  readonly #sources: readonly Source[];
  readonly #dialect: Dialect;
  readonly #shared: SharedOptions;
  /** The computed fields and record labels by source. `null` stands for one that is being worked out. */
  readonly #known = new Map<Source, Map<string, Definition | null>>();

  constructor(sources: readonly Source[], dialect: Dialect, shared: SharedOptions) {
    this.#sources = sources;
    this.#dialect = dialect;
    this.#shared = shared;
  }

  /** A source's computed fields, hidden ones included. */
  computedOf(source: Source): Definition[] {
    return Object.keys(source.options.computed ?? {}).map((name) => this.#computed(source, name));
  }

  /** A stored, computed or related field, a part of a date, the record's label, or a list of links. Throws if there is none. */
  field(source: Source, name: string, asker: Asker, steps = 0): Definition {
    const own = this.#own(source, name, asker);
    if (own) return own;
    if (name === RECORD_LABEL) return this.labelOf(source);
    const dated = asker === 'page' && steps === 0 ? datePartIn(name) : undefined;
    if (dated) return this.#part(dated.part, this.field(source, dated.field, asker));
    const [, through, far] = (asker === 'page' && steps === 0 && /^([^[]+)\[(.*)\]$/s.exec(name)) || [];
    if (through !== undefined) return this.#links(source, name, through, far!);
    for (const [head, rest] of splitsOf(name)) {
      const first = this.#own(source, head, asker);
      if (first) return this.#related(source, first, rest, asker, steps);
    }
    const known =
      asker === 'page'
        ? [...source.visible, ...this.computedOf(source).filter(({ hidden }) => !hidden)]
        : this.#namesIn(source);
    throw unknownName(
      'field',
      splitsOf(name)[0]?.[0] ?? name,
      known.map((each) => each.name),
    );
  }

  /** What names a record: its `recordLabel`, unless that uses a hidden field, and otherwise a field of its own. */
  labelOf(source: Source): Definition {
    return (
      this.recordLabelOf(source) ??
      storedDefinition(defaultLabel(source, source.key[0]) ?? source.visible[0]!)
    );
  }

  /** `undefined` without the option, and when it is withheld. */
  recordLabelOf(source: Source): Definition | undefined {
    const { recordLabel } = source.options;
    if (recordLabel === undefined) return undefined;
    const label = this.#once(source, RECORD_LABEL, 'recordLabel', () => {
      const rule = this.rule(source, recordLabel, 'text');
      const { expression } = rule;
      return expression.op === 'field'
        ? rule.fields.get(expression.field.name)!
        : this.#ofRule(RECORD_LABEL, rule);
    });
    return label.hidden ? undefined : label;
  }

  /** The label that a lookup shows for a field, under the name `field.$label`. */
  lookupLabel(source: Source, name: string, lookup: LookupSpec): Definition {
    const field = visibleField(source, name);
    const to = this.#source(lookup.source);
    const key = lookup.key === undefined ? to.key[0] : visibleField(to, lookup.key);
    if (!key) throw new DataError('The source "{source}" has no key.', { args: { source: to.name } });
    const target =
      lookup.label === undefined
        ? (this.recordLabelOf(to) ?? storedDefinition(defaultLabel(to, key)!))
        : this.field(to, lookup.label, 'page');
    const foreignKey = source.steps.find(
      (step) =>
        step.to === to && step.fields.length === 1 && step.fields[0] === field && step.toFields[0] === key,
    );
    const step = foreignKey ?? { from: source, fields: [field], to, toFields: [key] };
    return {
      ...this.#across(step, storedDefinition(field), target, RECORD_LABEL),
      kind: foreignKey ? 'related' : 'label',
    };
  }

  /** Parses and checks an expression of the server's. Throws a `DataError` for a mistake in it. */
  rule(source: Source, text: string, purpose: Purpose): Rule {
    const fields = new Map<string, Definition>();
    const details = new Map<string, DetailField>();
    const names = {
      field: (name: string): Field => {
        const definition = this.field(source, name, 'server');
        fields.set(definition.name, definition);
        return { ...definition.spec, name: definition.name };
      },
      detail: (name: string): Field => details.set(name, this.#detail(source, name)).get(name)!.field.spec,
    };
    const expression = checkTypes(text, parseExpression(text), names, purpose);
    const totals = [...details.values()].map(({ step, field }) => ({
      ...field,
      reads: [step.from, ...field.reads],
      uses: step.toFields,
    }));
    return { text, expression, fields, details, ...combined([...fields.values(), ...totals]) };
  }

  /** The foreign key that a related field or a lookup follows from a field. With `strict`, it must be clear which. */
  stepFrom(source: Source, field: SourceField, strict = false): Step | undefined {
    const steps = source.steps.filter(({ fields, to }) => fields.includes(field) && !to.hasParameters);
    // In a key such as (tenant, customer), it is the last field that names the record.
    const [step] = [
      ...steps.filter(({ chosen, fields }) => chosen && fields.at(-1) === field),
      ...steps.filter(({ fields }) => fields.length === 1),
      ...steps.filter(({ fields }) => fields.at(-1) === field),
      ...steps,
    ];
    const rivals = steps.filter(
      ({ fields }) =>
        fields.length === step!.fields.length && fields.every((each) => step!.fields.includes(each)),
    );
    if (!strict || rivals.length < 2 || step!.chosen || step!.to.name === step!.to.table?.name) return step;
    throw new DataError('{field} may refer to any of: {sources}. Name one in its option "references".', {
      args: { field: field.name, sources: rivals.map(({ to }) => to.name).join(', ') },
    });
  }

  #source(name: string): Source {
    return withName('source', name, this.#sources);
  }

  #namesIn(source: Source): { readonly name: string }[] {
    return [...source.fields, ...Object.keys(source.options.computed ?? {}).map((name) => ({ name }))];
  }

  #own(source: Source, name: string, asker: Asker): Definition | undefined {
    const stored = asker === 'page' ? source.visible : source.fields;
    const names = [...stored, ...this.#namesIn(source).slice(source.fields.length)];
    const at = positionOf(names, name);
    if (at < stored.length) return stored[at] && storedDefinition(stored[at]);
    const computed = this.#computed(source, names[at]!.name);
    return asker === 'page' && computed.hidden ? undefined : computed;
  }

  #once(source: Source, name: string, option: string, define: () => Definition): Definition {
    const known = this.#known.get(source) ?? new Map<string, Definition | null>();
    const path = { source: source.name, option };
    this.#known.set(source, known);
    if (known.get(name) === null) throw new ConfigurationError(path, 'It depends on itself.');
    if (!known.has(name)) {
      known.set(name, null);
      try {
        known.set(name, checkOption(path, define));
      } finally {
        if (!known.get(name)) known.delete(name);
      }
    }
    return known.get(name)!;
  }

  #computed(source: Source, name: string): Definition {
    return this.#once(source, name, `computed.${name}`, () => {
      if (positionOf(source.fields, name) >= 0)
        throw new Error('The source has a field of that name already.');
      const option = source.options.computed![name]!;
      const definition =
        typeof option === 'string'
          ? this.#ofRule(name, this.rule(source, option, 'value'))
          : this.#ofSql(source, name, option);
      const options = optionsOf(source.options, name, this.#namesIn(source));
      const spec = checkOption({ source: source.name, option: `fields.${name}` }, () =>
        withOptions(definition.spec, options),
      );
      return { ...definition, spec, hidden: definition.hidden || !!source.options.hidden?.includes(name) };
    });
  }

  #spec(name: string, traits: Partial<Field> & { type: FieldType }, derived: Derivation): Field {
    const label = labelOf(name, this.#shared);
    return {
      ...traits,
      name,
      label,
      nullable: true,
      key: false,
      computed: derived.kind === 'computed',
      writable: false,
      derived,
    };
  }

  #ofRule(name: string, rule: Rule): Definition {
    const { hidden, reads, uses, text, expression } = rule;
    const { scale, padded } = expression;
    const type = isText(expression) ? 'text' : (expression.type as FieldType);
    const places = type !== 'decimal' ? {} : padded ? { scale } : { mostPlaces: scale };
    const details = [...new Set([...rule.details.values()].map(({ step }) => step.from.name))];
    const derived = {
      kind: 'computed',
      uses: namesOf(uses),
      ...(isForPages(rule) ? { expression: text } : { details }),
    } as const;
    return {
      kind: 'expression',
      name,
      rule,
      hidden,
      reads,
      uses,
      spec: this.#spec(name, { type, ...places }, derived),
    };
  }

  /** Which fields the SQL reads is judged by its words. It may put its table's name before one, though statements give that an alias. */
  #ofSql(
    source: Source,
    name: string,
    { sql: text, type }: { readonly sql: string; readonly type: FieldType },
  ): Definition {
    const tokens = sqlTokens(text, this.#dialect.syntax);
    if (tokens.some((token) => token.kind === 'parameter' || isSymbol(token, ';')))
      throw new Error('The SQL must be one expression, without parameters.');
    const words = tokens.filter(({ kind }) => kind === 'word' || kind === 'name');
    const mentions = (other: string): typeof words =>
      words.filter((word) => word.text.toLowerCase() === other.toLowerCase());
    const table = mentions(source.table?.name ?? source.name);
    const isQualifier = table.every((token) => isSymbol(tokens[tokens.indexOf(token) + 1], '.'));
    const sql = (isQualifier ? table : []).reduceRight(
      (all, { start, end }) => all.slice(0, start) + ALIAS + all.slice(end),
      text,
    );
    const uses = source.fields.filter((field) => mentions(field.name).length > 0);
    const reads = this.#sources.filter(
      (other) => other !== source && other.table && mentions(other.table.name).length > 0,
    );
    const isSecret = (field: SourceField): boolean => field.hidden && mentions(field.name).length > 0;
    const hidden = [source, ...reads].some(({ fields }) => fields.some(isSecret));
    const spec = this.#spec(name, { type }, { kind: 'computed', uses: namesOf(uses) });
    return { kind: 'sql', name, sql, type, spec, hidden, reads, uses };
  }

  #part(part: DatePart, target: Definition): Definition {
    const { hidden, reads, uses, spec } = target;
    if (!isDated(spec))
      throw fieldError(spec, '{field} holds no dates, so it has no year, quarter, month or day.');
    const name = levelName({ field: target.name, part });
    const own = this.#spec(name, { type: 'integer' }, { kind: 'computed', uses: namesOf(uses) });
    return { kind: 'part', name, part, target, hidden, reads, uses, spec: { ...own, label: spec.label } };
  }

  #related(source: Source, first: Definition, rest: string, asker: Asker, steps: number): Definition {
    const step =
      first.kind === 'stored' ? this.stepFrom(source, first.field, rest !== RECORD_LABEL) : undefined;
    if (!step)
      throw new DataError('{field} has no foreign key to a declared source.', {
        args: { field: first.name },
      });
    // The last field may be a foreign key itself, and is then shown by its label.
    if (steps === MAX_STEPS && rest !== RECORD_LABEL)
      throw new DataError('A related field can follow at most {limit} foreign keys.', {
        args: { limit: MAX_STEPS },
      });
    const target = this.field(step.to, rest, asker, steps + 1);
    const related = this.#across(step, first, target, rest === RECORD_LABEL ? rest : target.name);
    return {
      ...related,
      kind: 'related',
      spec: withOptions(related.spec, optionsOf(source.options, related.name)),
    };
  }

  #across(
    step: Step,
    first: Definition,
    target: Definition,
    field: string,
  ): Dependencies & { name: string; spec: Field; step: Step; target: Definition } {
    const name = `${first.name}.${field}`;
    const { type, length, precision, scale, mostPlaces, choices, format, currency, decimals } = target.spec;
    const onward = target.kind === 'stored' ? this.stepFrom(step.to, target.field) : undefined;
    const isListable = onward?.fields.length === 1 && !onward.toFields[0]!.hidden;
    const foreignKey = isListable
      ? { source: onward.to.name, field: onward.toFields[0]!.name }
      : target.spec.foreignKey;
    const pairs = step.fields.flatMap((each, at) =>
      each.hidden || step.toFields[at]!.hidden ? [] : [[each.name, step.toFields[at]!.name] as const],
    );
    const spec = this.#spec(
      name,
      { type, length, precision, scale, mostPlaces, choices, format, currency, decimals, foreignKey },
      {
        kind: 'related',
        uses: pairs.map(([own]) => own),
        source: step.to.name,
        sourceFields: pairs.map(([, other]) => other),
        field,
      },
    );
    // "Customer city", and not "Customer id city".
    const inWordsOf = (): string =>
      `${first.spec.label.replace(/ id$/i, '')} ${target.spec.label.replace(/^\p{Lu}(?!\p{Lu})/u, (letter) => letter.toLowerCase())}`;
    const label =
      this.#shared.fieldLabels === 'words'
        ? inWordsOf()
        : target.spec.label === target.name
          ? name
          : target.spec.label;
    const hidden = first.hidden || target.hidden;
    return {
      name,
      spec: { ...spec, label },
      step,
      target,
      hidden,
      reads: [step.to, ...target.reads],
      uses: step.fields,
    };
  }

  /** The foreign keys by which the records of one source belong to those of another. */
  #stepsTo(source: Source, detail: Source): Step[] {
    const steps = detail.hasParameters ? [] : detail.steps.filter(({ to }) => to === source);
    if (steps.length > 0) return steps;
    throw new DataError('No foreign key leads from {detail} to {master}.', {
      args: { detail: detail.name, master: source.name },
    });
  }

  /** Resolves `lines.amount`. A source's name by itself stands for its records, as in `count(lines)`. */
  #detail(source: Source, name: string): DetailField {
    const [head, rest] = splitsOf(name).find(([each]) => positionOf(this.#sources, each) >= 0) ??
      splitsOf(name)[0] ?? [name];
    const detail = this.#source(head);
    const steps = this.#stepsTo(source, detail);
    const [step, other] = steps.some(({ chosen }) => chosen) ? steps.filter(({ chosen }) => chosen) : steps;
    if (other)
      throw new Error(
        `Several foreign keys lead from "${detail.name}" here. Give one of its fields the option "references".`,
      );
    return {
      step: step!,
      field: rest === undefined ? storedDefinition(step!.fields.at(-1)!) : this.field(detail, rest, 'server'),
    };
  }

  #links(source: Source, name: string, through: string, farName: string): Definition {
    const junction = this.#source(through);
    const named = farName ? visibleField(junction, farName) : undefined;
    const steps = this.#stepsTo(source, junction).filter(({ fields }) => !named || !fields.includes(named));
    const [step] = steps;
    const others = junction.references
      .flatMap(({ fields }) => visibleField(junction, fields.at(-1)!))
      .filter((field) => !step?.fields.includes(field));
    const inKey = others.filter(({ spec }) => spec.key);
    const [far, rival] = named ? [named] : new Set(inKey.length > 0 ? inKey : others);
    if (!step || steps.length > 1 || !far || rival || far.spec.type === 'binary') {
      throw new DataError('It is not clear which field of {through} holds the links. Name it in "field".', {
        args: { through: junction.name },
      });
    }
    const onward = this.stepFrom(junction, far);
    const key = onward?.toFields[onward.fields.indexOf(far)];
    const foreignKey = key && !key.hidden ? { source: onward!.to.name, field: key.name } : undefined;
    const spec = this.#spec(
      name,
      { type: 'json', foreignKey },
      { kind: 'links', uses: [], through: junction.name },
    );
    const label = junction.options.label ?? onward?.to.label ?? junction.label;
    return {
      kind: 'links',
      name,
      step,
      far,
      spec: { ...spec, label },
      hidden: false,
      reads: [junction],
      uses: [],
    };
  }
}
