import type { Question } from '../protocol/messages.js';
import type { Settings } from './state/settings.js';

/** The part of a question that is text. Only a `filtered` one needs the time zone, which is slow to ask for. */
export function plainQuestion({ from, filter, sort }: Settings, filtered = !!filter): Question {
  const timeZone = filtered ? new Intl.DateTimeFormat().resolvedOptions().timeZone : undefined;
  return { source: String(from), filter, sort, timeZone };
}
