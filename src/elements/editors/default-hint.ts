import { toValue } from '../../protocol/to-value.js';
import { say } from '../shared/say.js';
import { defaultKind } from '../values/default-kind.js';
import type { EditorContext } from './control.js';

/** What an empty editor says of the value that the database will give a new record. */
export function defaultHint({ host, spelled, text, presentation }: EditorContext): string {
  const preset = spelled.default;
  const kind = defaultKind(spelled);
  if (preset === undefined || kind === 'automatic') return say(host, 'Automatic');
  if (kind !== 'value') return say(host, kind === 'today' ? 'Default: today' : 'Default: now');
  try {
    const value = text.format(toValue(spelled, preset)) || (presentation.lookup && preset);
    return value ? say(host, 'Default: {value}', { value }) : say(host, 'Default: empty');
  } catch {
    // It is no value of the field's type, so it is an expression.
    return say(host, 'Automatic');
  }
}
