import { positionOf } from '../../protocol/field.js';
import { nearMatch } from '../../protocol/unknown-name.js';

/** One option of one source. */
export interface OptionPath {
  readonly source: string;
  readonly option: string;
}

/** A mistake in a source's options. It is for the developer, and may name what users must not see. */
export class ConfigurationError extends Error {
  override readonly name = 'ConfigurationError';

  constructor({ source, option }: OptionPath, problem: string, cause?: unknown) {
    super(`Source "${source}", option "${option}": ${problem}`, cause === undefined ? undefined : { cause });
  }
}

/** The item that an option names. */
export function findByName<T extends { readonly name: string }>(
  path: OptionPath,
  kind: string,
  items: readonly T[],
  name: string,
): T {
  const item = items[positionOf(items, name)];
  if (item) return item;
  const near = nearMatch(
    name,
    items.map((each) => each.name),
  );
  throw new ConfigurationError(
    path,
    `There is no ${kind} "${name}".${near ? ` Did you mean "${near}"?` : ''}`,
  );
}

/** Runs a check of an option, and makes what it throws a `ConfigurationError` of that option. */
export function checkOption<T>(path: OptionPath, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (error instanceof ConfigurationError) throw error;
    const { message, position } = error as Error & { position?: number };
    throw new ConfigurationError(path, position ? `At character ${position}: ${message}` : message, error);
  }
}
