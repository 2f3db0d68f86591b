import { sql } from 'kysely';
import { checkTypes, typeOfField } from '../../protocol/expressions/check-types.js';
import { isNumber } from '../../protocol/expressions/conversions.js';
import type { Expression } from '../../protocol/expressions/expression.js';
import type { Dialect } from '../dialects/dialect.js';
import { columnOf, operandOf, type TypedSql } from '../dialects/expression-sql.js';
import { type Source, type SourceField, type Step, isRestricted } from '../sources/source.js';
import { allOf, where, type Sql } from '../sql/fragments.js';
import { compileExpression } from './compile-expression.js';
import { storedDefinition, type Definition, type DetailField, type Rule } from './definition.js';
import { LinkList } from './link-list.js';

export interface JoinContext {
  readonly dialect: Dialect;
  readonly timeZone: string;
  readonly today: string;
  /** The zone in which the request's user sees instants, and so their years and days. */
  readonly viewerZone?: string | undefined;
  /** The conditions for the rows of a source that the user may see. */
  scopeOf(source: Source): readonly Sql[];
}

/** With `user`, other sources are read under the user's scope. The server's rules read `all` of them, or a scope would lift a lock. */
export type Sight = 'user' | 'all';

/**
 * Another source, as a subquery with only the columns that are asked of it. Inside, it has the usual alias. Outside,
 * its columns have names that no other has, so the developer's own SQL needs no alias. Engines merge such a subquery.
 */
class Subquery {
  readonly joins: Joins;
  readonly #source: Source;
  readonly #alias: string;
  readonly #scope: readonly Sql[];
  readonly #columns = new Map<Sql, number>();

  constructor(context: JoinContext, source: Source, sight: Sight, alias: string) {
    this.joins = new Joins(context);
    this.#source = source;
    this.#alias = alias;
    this.#scope = sight === 'user' ? context.scopeOf(source) : [];
  }

  get from(): Sql {
    const list = [...this.#columns].map(([ref, at]) => sql`${ref} as ${sql.id(`rowbind_${at}`)}`);
    return sql`(select ${sql.join(list)} from ${this.#source.from([])}${this.joins.clause}${where(this.#scope)}) as ${sql.id(this.#alias)}`;
  }

  /** A column of the inside, as the outside names it. */
  column({ ref, type }: TypedSql): TypedSql {
    if (!this.#columns.has(ref)) this.#columns.set(ref, this.#columns.size);
    return { ref: sql.id(this.#alias, `rowbind_${this.#columns.get(ref)}`), type };
  }

  /** The condition that fields of the inside equal columns of the outside. */
  matches(inside: readonly SourceField[], outside: readonly TypedSql[]): Sql {
    return allOf(
      inside.map((field, at) => {
        const sides = [this.column(field), outside[at]!];
        // Only `references` and a lookup can pair columns that an engine would not compare.
        const areAlike =
          sides.every(({ type }) => isNumber(type.traits)) ||
          field.type.traits.type === sides[1]!.type.traits.type;
        const [a, b] = sides.map(({ ref, type }) => (areAlike ? ref : type.text(ref)));
        const isSame = field.type.traits.type === sides[1]!.type.traits.type;
        return sql`${a} ${isSame ? field.type.operator('eq') : sql`=`} ${b}`;
      }),
    );
  }
}

interface Join {
  readonly parent: Join | undefined;
  readonly step: Step;
  readonly sight: Sight;
  readonly subquery: Subquery;
  readonly on: Sql;
}

/** Turns the definitions of one source's fields into SQL, and gathers the joins that this takes. */
export class Joins {
  readonly #context: JoinContext;
  readonly #joins: Join[] = [];
  readonly #known = { user: new Map<Definition, TypedSql>(), all: new Map<Definition, TypedSql>() };

  constructor(context: JoinContext) {
    this.#context = context;
  }

  get isEmpty(): boolean {
    return this.#joins.length === 0;
  }

  /** What follows the source in FROM, for all that has been asked so far. A LEFT JOIN on a key neither drops nor repeats a row. */
  get clause(): Sql {
    return sql.join(
      this.#joins.map(({ subquery, on }) => sql` left join ${subquery.from} on ${on}`),
      sql``,
    );
  }

  column(definition: Definition, sight: Sight): TypedSql {
    const known = this.#known[sight];
    if (!known.has(definition)) known.set(definition, this.#column(definition, sight));
    return known.get(definition)!;
  }

  /** A rule as an operand, which for a condition is that condition. */
  operand({ expression, fields, details }: Rule, sight: Sight): Sql {
    return compileExpression(expression, {
      ...this.#context,
      field: (name) => this.column(fields.get(name)!, sight),
      total: (total) => this.#total(total, details.get(total.detail)!, sight),
    });
  }

  #column(definition: Definition, sight: Sight): TypedSql {
    const { expressions } = this.#context.dialect;
    switch (definition.kind) {
      case 'stored':
        return definition.field;
      case 'expression':
        return columnOf(expressions, this.operand(definition.rule, sight), definition.rule.expression);
      case 'sql':
        // The line break ends any comment.
        return expressions.cast(sql`(${sql.raw(definition.sql)}\n)`, definition.type);
      case 'part':
        return this.#part(definition, sight);
      case 'related':
        return this.#related(undefined, definition, sight);
      case 'label': {
        const { step, target } = definition;
        const least = (label: TypedSql): Sql => sql`min(${operandOf(expressions, label)})`;
        const operand = this.#aggregate(step.to, step.toFields, step.fields, target, sight, least);
        const { type } = target.spec;
        return columnOf(
          expressions,
          operand,
          type === 'float' ? { type: 'decimal' } : typeOfField(target.spec),
        );
      }
      case 'links': {
        const { step, far } = definition;
        const keys = ({ ref, type }: TypedSql): Sql => expressions.list(type.text(ref));
        const list = this.#aggregate(
          step.from,
          step.fields,
          step.toFields,
          storedDefinition(far),
          sight,
          keys,
        );
        return { ref: sql`coalesce(${list}, '[]')`, type: new LinkList() };
      }
    }
  }

  #part({ part, name, target }: Definition & { kind: 'part' }, sight: Sight): TypedSql {
    const { dialect, today, viewerZone: timeZone = 'UTC' } = this.#context;
    const call = { kind: 'call', name: part, start: 0, args: [{ kind: 'name', name, start: 0 }] } as const;
    const expression = checkTypes(name, call, { field: () => target.spec }, 'value');
    const field = (): TypedSql => this.column(target, sight);
    const operand = compileExpression(expression, { dialect, timeZone, today, field });
    return columnOf(dialect.expressions, operand, expression);
  }

  /** Each step of a path is a join of its own, which every path with the same beginning shares. */
  #related(
    parent: Join | undefined,
    { step, target }: Definition & { kind: 'related' },
    asked: Sight,
  ): TypedSql {
    const sight = isRestricted(step.to) ? asked : 'all';
    let join = this.#joins.find(
      (each) => each.parent === parent && each.step === step && each.sight === sight,
    );
    if (!join) {
      const subquery = new Subquery(this.#context, step.to, sight, `j${this.#joins.length}`);
      const on = subquery.matches(
        step.toFields,
        step.fields.map((field) => parent?.subquery.column(field) ?? field),
      );
      this.#joins.push((join = { parent, step, sight, subquery, on }));
    }
    return target.kind === 'related'
      ? this.#related(join, target, asked)
      : join.subquery.column(join.subquery.joins.column(target, asked));
  }

  #total({ total }: Expression & { op: 'total' }, { step, field }: DetailField, sight: Sight): Sql {
    const { expressions } = this.#context.dialect;
    return this.#aggregate(step.from, step.fields, step.toFields, field, sight, (column) => {
      if (total === 'count')
        return operandOf(expressions, expressions.cast(sql`count(${column.ref})`, 'integer'));
      const operand = operandOf(expressions, column);
      return total === 'sum' ? expressions.sum(operand) : sql`${sql.raw(total)}(${operand})`;
    });
  }

  /** An aggregate of a field, over the rows of a source whose `inside` fields equal this record's `outside` ones. */
  #aggregate(
    source: Source,
    inside: readonly SourceField[],
    outside: readonly SourceField[],
    field: Definition,
    sight: Sight,
    aggregate: (column: TypedSql) => Sql,
  ): Sql {
    const rows = new Subquery(this.#context, source, sight, 'd');
    const [value, matches] = [
      aggregate(rows.column(rows.joins.column(field, sight))),
      rows.matches(inside, outside),
    ];
    return sql`(select ${value} from ${rows.from} where ${matches})`;
  }
}
