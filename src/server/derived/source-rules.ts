import { sameType } from '../../protocol/expressions/conversions.js';
import { evaluateFor } from '../../protocol/expressions/evaluate.js';
import { isConstant } from '../../protocol/expressions/expression.js';
import { typeOfField, type Purpose } from '../../protocol/expressions/check-types.js';
import type { Field, LookupRules } from '../../protocol/field.js';
import { parseNamePairs } from '../../protocol/name-pairs.js';
import { todayIn } from '../../protocol/time-zone.js';
import type { ActionOptions, InputOptions } from '../source-options.js';
import { checkOption, findByName } from '../sources/configuration-error.js';
import { labelOf, optionsOf, withOptions } from '../sources/field-options.js';
import { parentLink, parentStep, uncheckableError } from '../sources/parent-link.js';
import type { SharedOptions, Source, SourceField, Step } from '../sources/source.js';
import type { Definition, Rule } from './definition.js';
import type { Definitions } from './definitions.js';

/** A field of a record, and one of the record that its lookup has chosen. */
export interface FieldPair {
  readonly own: SourceField;
  readonly theirs: Definition;
}

export interface LookupRule {
  readonly step: Step;
  /** A condition on the other source. */
  readonly filter: Rule | undefined;
  readonly link: readonly FieldPair[];
  readonly fill: readonly FieldPair[];
}

export interface ActionInput {
  readonly spec: Field;
  readonly default: Rule | undefined;
}

export interface Action {
  readonly name: string;
  readonly label: string;
  readonly options: ActionOptions;
  readonly when: Rule | undefined;
  readonly input: readonly ActionInput[];
}

/** All that a source's options say in expressions, checked against the other sources. */
export interface SourceRules {
  readonly computed: readonly Definition[];
  readonly recordLabel: Definition | undefined;
  /** The conditions of `readonlyWhen`. The one without a field is the source's. */
  readonly locks: readonly { readonly field: SourceField | undefined; readonly rule: Rule }[];
  readonly checks: readonly {
    readonly field: Definition | undefined;
    readonly rule: Rule;
    readonly message: string;
  }[];
  /** In the order in which they are worked out, since one may use another. */
  readonly defaults: ReadonlyMap<SourceField, Rule>;
  readonly lookups: ReadonlyMap<SourceField, LookupRule>;
  readonly actions: readonly Action[];
  /** The foreign key that the option `tree` names. */
  readonly tree: Step | undefined;
}

/** Reads the rules of one source. Each method throws a `ConfigurationError` for a mistake. */
export class RuleReader {
  readonly #source: Source;
  readonly #sources: readonly Source[];
  readonly #definitions: Definitions;
  readonly #shared: SharedOptions;

  constructor(source: Source, sources: readonly Source[], definitions: Definitions, shared: SharedOptions) {
    this.#source = source;
    this.#sources = sources;
    this.#definitions = definitions;
    this.#shared = shared;
  }

  read(): SourceRules {
    const source = this.#source;
    const { options } = source;
    const computed = this.#definitions.computedOf(source);
    for (const [name, own] of Object.entries(options.fields ?? {})) {
      this.#check(`fields.${name}`, () => {
        const { kind } = this.#field(name);
        const misplaced = (
          ['default', 'readonlyWhen', 'lookup', 'references', 'type', 'storage'] as const
        ).find((each) => own[each] !== undefined);
        if (kind !== 'stored' && misplaced)
          throw new Error(`A computed or related field cannot have "${misplaced}".`);
      });
    }
    if (this.#shared.isPersonal)
      source.sort.splice(
        0,
        Infinity,
        ...source.sort.filter(({ field }) => !this.#check('sort', () => this.#field(field)).hidden),
      );
    for (const { field } of source.sort) {
      this.#check(options.sort === undefined ? 'query' : 'sort', () => {
        if (this.#field(field).hidden)
          throw new Error(`"${field}" is hidden, and the order of the rows would give it away.`);
      });
    }
    const fields = options.fields
      ? source.fields.map((field) => ({ field, ...optionsOf(options, field.name, source.fields) }))
      : [];
    return {
      computed,
      recordLabel: this.#definitions.recordLabelOf(source),
      locks: [{ field: undefined, readonlyWhen: options.readonlyWhen }, ...fields].flatMap(
        ({ field, readonlyWhen }) =>
          readonlyWhen === undefined
            ? []
            : {
                field,
                rule: this.#rule(`${field ? `fields.${field.name}.` : ''}readonlyWhen`, readonlyWhen),
              },
      ),
      checks: (options.checks ?? []).map(({ valid, field, message }, at) => ({
        rule: this.#rule(`checks[${at}].valid`, valid),
        field: field === undefined ? undefined : this.#check(`checks[${at}].field`, () => this.#field(field)),
        message,
      })),
      defaults: this.#inOrder(
        fields.flatMap(({ field, default: given }) =>
          given === undefined
            ? []
            : [[field, this.#default(`fields.${field.name}.default`, field.spec, given)] as const],
        ),
      ),
      lookups: new Map(
        fields.flatMap(({ field, lookup }) =>
          lookup
            ? [
                [
                  field,
                  this.#check(`fields.${field.name}.lookup`, () => this.#lookup(field, lookup)),
                ] as const,
              ]
            : [],
        ),
      ),
      actions: Object.entries(options.actions ?? {}).map(([name, action]) => this.#action(name, action)),
      tree: options.tree === undefined ? undefined : this.#tree(options.tree),
    };
  }

  #check<T>(option: string, check: () => T): T {
    return checkOption({ source: this.#source.name, option }, check);
  }

  #field(name: string, source = this.#source): Definition {
    return this.#definitions.field(source, name, 'server');
  }

  #rule(option: string, text: string, purpose: Purpose = 'condition', source = this.#source): Rule {
    return this.#check(option, () => this.#definitions.rule(source, text, purpose));
  }

  #default(option: string, spec: Field, given: string | number | boolean): Rule {
    const rule = this.#rule(option, String(given), spec.type === 'text' ? 'text' : 'value');
    return this.#check(option, () => {
      const { expression } = rule;
      if (rule.details.size > 0 || [...rule.fields.values()].some(({ kind }) => kind !== 'stored'))
        throw new Error('A default can use only the stored fields of its own record.');
      const timeZone = this.#shared.timeZone ?? 'UTC';
      const environment = { valueOf: () => null, timeZone, today: todayIn(timeZone) };
      if (isConstant(expression)) evaluateFor(spec, expression, environment);
      else if (!sameType([{ op: 'field', field: spec, ...typeOfField(spec) }, expression])[1])
        throw new Error(`It gives ${expression.type}, but the field holds ${spec.type}.`);
      return rule;
    });
  }

  #inOrder(defaults: readonly (readonly [SourceField, Rule])[]): Map<SourceField, Rule> {
    const [waiting, ordered] = [new Map(defaults), new Map<SourceField, Rule>()];
    while (waiting.size > 0) {
      const next = [...waiting].find(([, { uses }]) => !uses.some((field) => waiting.has(field)));
      const [field, rule] = next ?? [...waiting][0]!;
      this.#check(`fields.${field.name}.default`, () => {
        if (!next) throw new Error('It depends on itself.');
        if (!field.storage || field.spec.computed) throw new Error('The field cannot be written.');
      });
      ordered.set(field, rule);
      waiting.delete(field);
    }
    return ordered;
  }

  #lookup(field: SourceField, { filter, link, fill }: LookupRules): LookupRule {
    const source = this.#source;
    const step = this.#definitions.stepFrom(source, field);
    if (!step)
      throw new Error('The field has no foreign key to a declared source. Name one in "references".');
    const pair = (own: string, theirs: string): FieldPair => ({
      own: findByName(
        { source: source.name, option: `fields.${field.name}.lookup` },
        'field',
        source.fields,
        own,
      ),
      theirs: this.#field(theirs, step.to),
    });
    const filled = parseNamePairs('fill', fill).map(([own, theirs]) => pair(own, theirs));
    for (const { own, theirs } of filled) {
      if (!own.storage || own.spec.computed) throw new Error(`"${own.name}" cannot be written.`);
      if (theirs.hidden && !own.hidden && !this.#shared.isPersonal)
        throw new Error(`"${theirs.name}" is hidden, and "${own.name}" would show it.`);
    }
    return {
      step,
      filter:
        filter === undefined
          ? undefined
          : this.#rule(`fields.${field.name}.lookup.filter`, filter, 'condition', step.to),
      link: parseNamePairs('link', link).map(([theirs, own]) => pair(own, theirs)),
      fill: filled,
    };
  }

  #tree(name: string): Step {
    const source = this.#source;
    const field = findByName({ source: source.name, option: 'tree' }, 'field', source.fields, name);
    return this.#check('tree', () => {
      const step = parentStep(source, field);
      if (field.storage && !parentLink(source, step)) throw uncheckableError(field);
      return step;
    });
  }

  #action(name: string, options: ActionOptions): Action {
    const option = `actions.${name}`;
    this.#check(option, () => {
      if (!/^[\p{L}\d_-]+$/u.test(name))
        throw new Error('The name of an action can have letters, digits, "_" and "-".');
      if (this.#source.key.length === 0) throw new Error('An action needs a source with a key.');
    });
    return {
      name,
      label: options.label ?? labelOf(name, this.#shared),
      options,
      when: options.when === undefined ? undefined : this.#rule(`${option}.when`, options.when),
      input: Object.entries(options.input ?? {}).map(([field, each]) =>
        this.#input(`${option}.input.${field}`, field, each),
      ),
    };
  }

  #input(option: string, name: string, options: InputOptions): ActionInput {
    const { references, choices, required } = options;
    const path = { source: this.#source.name, option };
    const target =
      references === undefined ? undefined : findByName(path, 'source', this.#sources, references);
    const spec = this.#check(option, () => {
      if (target && target.key.length !== 1)
        throw new Error(`The source "${target.name}" has no key of one field.`);
      const key = target?.key[0];
      const plain: Field = {
        ...{
          name,
          label: labelOf(name, this.#shared),
          nullable: !required,
          key: false,
          computed: false,
          writable: true,
        },
        type: choices ? 'enum' : (options.type ?? key?.spec.type ?? 'text'),
        choices,
        required: required || undefined,
        foreignKey: key && { source: target.name, field: key.name },
      };
      return withOptions(plain, options);
    });
    const rule =
      options.default === undefined ? undefined : this.#default(`${option}.default`, spec, options.default);
    this.#check(`${option}.default`, () => {
      if (rule && !isConstant(rule.expression)) throw new Error('The default of an input cannot use fields.');
    });
    return { spec: { ...spec, initial: rule?.text }, default: rule };
  }
}
