import { say } from '../../shared/say.js';
import type { Column } from './columns.js';

/** What a new record shows in a field that is left out of the insert, and so gets the database's default. */
export function defaultText(host: Element, { description, field }: Column): string {
  const preset = description!.defaultValue;
  if (!preset) return '';
  if (preset.kind === 'value') return preset.text || field!.default!;
  return say(host, preset.kind === 'automatic' ? 'auto' : preset.kind === 'today' ? 'today' : 'now');
}
