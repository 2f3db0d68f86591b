import { toValue } from '../../protocol/to-value.js';
import { say } from '../base/say.js';
import type { EditorContext } from './control.js';

const TODAY = /^\(*(current_date\b|curdate\(|date\('now'[,)])[^+-]*$/i;
const NOW =
  /^\(*((current_|local|utc_)time(stamp)?\b|(now|curtime|sysdate|\w+_timestamp)\(|(date)?time\('now'[,)])[^+-]*$/i;
/** A call, or a keyword such as `current_user`. The catalogue does not tell them from a text that reads the same. */
const EXPRESSION = /^\(*([\w.]+\(.*\)|(current|session)_[a-z]+$)/is;

/** What an empty editor says of the value that the database will give a new record. */
export function defaultHint({ host, spelled, text, presentation }: EditorContext): string {
  const { default: preset, autoIncrement } = spelled;
  if (preset === undefined || autoIncrement) return say(host, 'Automatic');
  const today = TODAY.test(preset);
  if (today || NOW.test(preset))
    return today || spelled.type === 'date' ? say(host, 'Default: today') : say(host, 'Default: now');
  if (EXPRESSION.test(preset)) return say(host, 'Automatic');
  try {
    const value = text.format(toValue(spelled, preset)) || (presentation.lookup && preset);
    return value ? say(host, 'Default: {value}', { value }) : say(host, 'Default: empty');
  } catch {
    // It is no value of the field's type, so it is an expression.
    return say(host, 'Automatic');
  }
}
