import type { LookupChoice } from '../../binding/lookups/lookup.js';
import { codeOf } from '../../binding/values/plain-text.js';
import type { FieldLink } from './field-link.js';

/** What a lookup's list chooses for: a field that holds one key, or a list of links. */
export interface LookupTarget {
  /** What has been typed in search of a choice. */
  readonly typed: string | undefined;
  /** Whether the edit that the typing began has been given up. */
  readonly cancelled: boolean;
  has(choice: LookupChoice): boolean;
  take(choice: LookupChoice): void;
  /** Called when the user leaves with text that means no one choice. */
  leave(): void;
}

export function fieldTarget(link: FieldLink): LookupTarget {
  return {
    get typed() {
      return link.typed?.text;
    },
    get cancelled() {
      return link.source.mode === 'browse';
    },
    has: ({ key }) => (link.value ?? null) !== null && codeOf(key, link.field) === codeOf(link.value!),
    take: (choice) => link.enter(link.description.offered!.choose(choice)),
    leave: () => void link.commit(),
  };
}
