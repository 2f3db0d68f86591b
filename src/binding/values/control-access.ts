import { fieldError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import { fromLocalTime, toLocalTime } from './local-time.js';
import { codeOf, emptyValue, withControlBreaks, withStoredBreaks } from './plain-text.js';
import { entryOf, type PropertyMap } from './property-map.js';

/** As much of a control as a form looks at. Any object with these members will do. */
interface Shape {
  [property: string]: unknown;
  readonly localName?: string;
  readonly tagName?: string;
  readonly type?: string;
  readonly validity?: { readonly badInput: boolean };
  value?: string;
}

/** How one control holds one field's value. Its *state* is what it holds, in its own terms. */
export interface ControlAccess {
  /** Whether the state is text that someone types, and so no value until it is parsed. */
  readonly typed: boolean;
  /** The events by which the control reports a change. With none, it only displays. */
  readonly events: readonly string[];
  get(): unknown;
  set(state: unknown): void;
  stateOf(value: Value): unknown;
  /**
   * The value that a state stands for, or `undefined` when it says nothing, like a radio button that is off.
   * `stored` supplies what the control cannot hold. Throws a `DataError` when the state is no value of the field.
   */
  valueOf(state: unknown, stored: Value): Value | undefined;
}

/** The spelling of values in a control that takes free text. */
export interface TextFormat {
  format(value: Value, spelling?: 'editing'): string;
  parse(text: string, stored: Value): Value;
}

/** The state of a native number or date input whose content is unfinished, and whose `value` is then empty. */
export const UNFINISHED = '…';

const EVENTS = ['input', 'change'];

function propertyAccess(control: Shape, property: string): Pick<ControlAccess, 'get' | 'set'> {
  return { get: () => control[property], set: (state) => (control[property] = state) };
}

function plainFormat(field: Field): TextFormat {
  return {
    format: (value) => codeOf(value),
    parse: (text) => toValue(field, text === '' ? emptyValue(field) : text),
  };
}

/** For inputs whose `value` the browser defines: ISO dates without a zone, and plain numbers. */
function nativeFormat(field: Field, type: string): Pick<ControlAccess, 'stateOf' | 'valueOf'> {
  const local = (value: Value): string =>
    (field.type === 'instant' && toLocalTime(codeOf(value))) || codeOf(value);
  const hasBoth = field.type === 'datetime' || field.type === 'instant';
  return {
    stateOf(value) {
      if (type === 'number' || type === 'range') return codeOf(value);
      // These inputs refuse a value with more than three fraction digits.
      const text = local(value).replace(/(\.\d{3})\d+/, '$1');
      return type === 'date' ? text.slice(0, 10) : type === 'time' && hasBoth ? text.slice(11) : text;
    },
    valueOf(state, stored) {
      if (state === UNFINISHED) throw fieldError(field, '{field} is incomplete or not valid.');
      if (state === '') return null;
      let text = String(state);
      // An input for one half of a datetime leaves the other half as it is.
      if (hasBoth && type === 'date') text += local(stored).slice(10);
      if (hasBoth && type === 'time') text = local(stored).slice(0, 11) + text;
      if (field.type !== 'instant') return toValue(field, text);
      return fromLocalTime(field, toValue({ ...field, type: 'datetime' }, text) as string);
    },
  };
}

function checkboxAccess(control: Shape, field: Field): ControlAccess {
  // In a text field a checkbox stands for its own value, as it does in a submitted form.
  const coded = field.type === 'text' || field.type === 'enum';
  const [on, off] = coded ? [control.value, field.nullable ? null : ''] : [1, 0];
  return {
    typed: false,
    events: ['change'],
    get: () => (control.indeterminate ? null : control.checked),
    set: (state) => Object.assign(control, { checked: state === true, indeterminate: state === null }),
    stateOf: (value) =>
      codeOf(value) === codeOf(on ?? null, field) ||
      (coded || codeOf(value) === codeOf(off, field) ? false : null),
    valueOf: (state) => (state === null ? null : toValue(field, state ? on : off)),
  };
}

/** The value of an option or a radio button. An empty one means NULL, unless empty text is all that the field has. */
function chosen(field: Field, code: string): Value {
  const empty = field.choices?.includes('') || (field.type === 'text' && !field.nullable && !field.required);
  return code === '' && !empty ? null : toValue(field, code);
}

function selectAccess(control: Shape, field: Field): ControlAccess {
  const options = (): Shape[] => Array.from((control.options ?? []) as ArrayLike<Shape>);
  return {
    typed: false,
    events: ['change'],
    get: () => (control.selectedIndex === -1 ? undefined : control.value),
    set: (state) => (state === undefined ? (control.selectedIndex = -1) : (control.value = state as string)),
    stateOf: (value) => options().find((option) => codeOf(option.value!, field) === codeOf(value))?.value,
    valueOf: (state) => (state === undefined ? undefined : chosen(field, state as string)),
  };
}

export function tagOf(control: object): string {
  const { localName, tagName = 'input' } = control as Shape;
  return localName ?? tagName.toLowerCase();
}

/** How to put a field's values into a control, and get them out. */
export function accessTo(
  target: object,
  field: Field,
  propertyMap?: PropertyMap,
  textFormat: TextFormat = plainFormat(field),
): ControlAccess {
  const control = target as Shape;
  const tag = tagOf(control);
  const mapping = entryOf(propertyMap, tag) ?? entryOf(propertyMap, tag.toUpperCase());
  if (mapping || tag === 'data-field') {
    return {
      typed: false,
      events: mapping?.event ? [mapping.event] : EVENTS,
      ...propertyAccess(control, mapping?.property ?? 'value'),
      stateOf: (value) => value,
      valueOf: (state) =>
        state === undefined ? state : toValue(field, state === '' ? emptyValue(field) : state),
    };
  }
  if (tag === 'select') return selectAccess(control, field);
  if (tag !== 'input' && tag !== 'textarea') {
    const stateOf = (value: Value): string => textFormat.format(value);
    return {
      typed: false,
      events: [],
      ...propertyAccess(control, 'textContent'),
      stateOf,
      valueOf: () => undefined,
    };
  }
  const { type = 'value' in control || !('checked' in control) ? 'text' : 'checkbox' } = control;
  if (type === 'checkbox') return checkboxAccess(control, field);
  if (type === 'radio') {
    return {
      typed: false,
      events: ['change'],
      ...propertyAccess(control, 'checked'),
      stateOf: (value) => codeOf(value) === codeOf(control.value!, field),
      valueOf: (state) => (state ? chosen(field, control.value!) : undefined),
    };
  }
  const text = { typed: true, events: EVENTS, ...propertyAccess(control, 'value') };
  if (/^(number|range|date|time|datetime-local)$/.test(type)) {
    const get = (): unknown => (control.validity?.badInput ? UNFINISHED : control.value);
    return { ...text, ...nativeFormat(field, type), get };
  }
  const oneLine = tag === 'input';
  return {
    ...text,
    stateOf: (value) => withControlBreaks(textFormat.format(value, 'editing'), oneLine),
    valueOf: (state, stored) =>
      textFormat.parse(
        withStoredBreaks(String(state ?? ''), typeof stored === 'string' ? stored : '', oneLine),
        stored,
      ),
  };
}
