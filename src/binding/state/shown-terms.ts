import { DataError } from '../../protocol/data-error.js';
import { fill } from '../../protocol/phrase.js';
import type { ShownField } from './view.js';

/** Rewords an error, and those that it quotes, with the labels and formats that are on screen. */
export function inShownTerms(
  error: DataError,
  shownField: (name: string) => ShownField | undefined,
): DataError {
  if (error.cause instanceof DataError) inShownTerms(error.cause, shownField);
  const { template, args: given } = error.phrase;
  if (!given) return error;
  const { plainBounds, ...args }: Record<string, string | number> = given;
  const shown = error.field === undefined ? undefined : shownField(error.field);
  if (shown && 'field' in args) args.field = shown.label;
  for (const bound of shown && plainBounds ? ['min', 'max'] : [])
    if (bound in args) args[bound] = shown!.boundText(String(args[bound]));
  if ('fields' in args) {
    const [names, labels] = [args.names ?? args.fields, args.fields].map((list) => String(list).split(', '));
    const text = names!.map((name, at) => shownField(name)?.label ?? labels![at]).join(', ');
    if (text !== args.fields) Object.assign(args, { names: names!.join(', '), fields: text });
  }
  return Object.assign(error, { phrase: { template, args }, message: fill(template, args) });
}
