import { fieldError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import { evaluateFor } from '../../protocol/expressions/evaluate.js';
import type { RequestOf } from '../../protocol/messages.js';
import { noSuchAction } from '../../protocol/action-errors.js';
import { todayIn } from '../../protocol/time-zone.js';
import { validateValue } from '../../protocol/validate-value.js';
import type { Value } from '../../protocol/value.js';
import type { Runner } from '../connections/runner.js';
import type { Action } from '../derived/source-rules.js';
import type { Catalogue } from '../dialects/catalogue.js';
import type { OperationContext } from '../operations/operation-context.js';
import { count } from '../reading/count.js';
import { select, type Selection } from '../reading/selection.js';
import { typedValue } from '../writing/check-change.js';
import { refusalBefore } from '../writing/transact.js';
import { withName } from '../../protocol/unknown-name.js';

/** An action that this user may run, with its input checked. */
export interface ActionPlan {
  readonly catalogue: Catalogue;
  readonly action: Action;
  readonly selection: Selection;
  readonly input: Readonly<Record<string, Value>>;
}

async function checkedInput(
  runner: Runner,
  { input }: Action,
  given: RequestOf<'action'>['input'] = [],
  context: OperationContext,
): Promise<Record<string, Value>> {
  const {
    limits,
    registry: { timeZone },
  } = context;
  const specs = input.map(({ spec }) => spec);
  const wires = new Map(given.map(([name, wire]) => [withName('field', name, specs), wire]));
  const environment = { valueOf: () => null, timeZone, today: todayIn(timeZone) };
  const values: [string, Value][] = [];
  for (const { spec, default: rule } of input) {
    const value = wires.has(spec)
      ? typedValue({ spec }, wires.get(spec)!, limits.blobBytes)
      : ((rule && evaluateFor(spec, rule.expression, environment)) ?? null);
    const error = validateValue(spec, value);
    if (error) throw error;
    if (spec.foreignKey && value !== null) {
      const { source, field } = spec.foreignKey;
      const chosen = await select(
        runner.dialect,
        { source, where: { field, op: 'eq', value: encodeUntyped(value) } },
        context,
      );
      if ((await count(runner, chosen)) === 0)
        throw fieldError(spec, '{field} must be chosen from the list.');
    }
    values.push([spec.name, value]);
  }
  return Object.fromEntries(values);
}

/** Checks the user's right to an action, and its input, before a transaction begins. */
export async function planAction(
  runner: Runner,
  request: RequestOf<'action'>,
  context: OperationContext,
): Promise<ActionPlan> {
  const { registry } = context;
  const { catalogue } = registry;
  try {
    const selection = await select(runner.dialect, request, context);
    const { source, actions } = selection.access;
    const action = registry.rulesOf(source).actions.find(({ name }) => name === request.name);
    // An action that is not for this user is, to them, one that does not exist.
    if (!action || !actions.includes(action.name)) throw noSuchAction(request.name);
    return {
      catalogue,
      action,
      selection,
      input: await checkedInput(runner, action, request.input, context),
    };
  } catch (error) {
    throw await refusalBefore(runner, request, context, error);
  }
}
