import type { Field } from '../../protocol/field.js';

const TODAY = /^\(*(current_date\b|curdate\(|date\('now'[,)])[^+-]*$/i;
const NOW =
  /^\(*((current_|local|utc_)time(stamp)?\b|(now|curtime|sysdate|\w+_timestamp)\(|(date)?time\('now'[,)])[^+-]*$/i;
/** A call, or a keyword such as `current_user`. The catalogue does not tell them from a text that reads the same. */
const EXPRESSION = /^\(*([\w.]+\(.*\)|(current|session)_[a-z]+$)/is;

/** What a field's default is to people, who should not have to read SQL. */
export function defaultKind(field: Field): 'automatic' | 'today' | 'now' | 'value' {
  const { default: preset = '', autoIncrement, computed, type } = field;
  if (autoIncrement || computed) return 'automatic';
  if (TODAY.test(preset)) return 'today';
  if (NOW.test(preset)) return type === 'date' ? 'today' : 'now';
  return EXPRESSION.test(preset) ? 'automatic' : 'value';
}
