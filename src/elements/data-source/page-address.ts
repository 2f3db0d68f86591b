import { deepEqual } from '../../protocol/deep-equal.js';
import { partsIn, withParts, type AddressParts } from './address-format.js';

/** As much of the Navigation API as is used here. Older browsers have none. */
interface Navigation extends EventTarget {
  readonly currentEntry: { readonly key: string } | null;
}

const navigationOf = (): Navigation | undefined => (globalThis as { navigation?: Navigation }).navigation;

/** By a source's name and an entry's key: what the entry held before a router overwrote it on its way out. */
const overwritten = new Map<string, AddressParts>();

/** One source's parameters in the page's address. */
export class PageAddress {
  readonly #name: string;

  /** `own` gives the parameters as the source last read or wrote them. `changed` is called when someone else may have changed them. */
  constructor(name: string, own: () => AddressParts, changed: () => void, signal: AbortSignal) {
    this.#name = name;
    addEventListener('popstate', changed, { signal, capture: true });
    let replaced = false;
    // Just before it adds an entry, Vue Router writes the address that it last knew of into the present one.
    const onEntryChange = (event: Event): void => {
      const { navigationType, from } = event as Event & { navigationType: string; from: { key: string } };
      if (navigationType === 'push' && replaced) overwritten.set(`${name} ${from.key}`, own());
      replaced = navigationType === 'replace' && !deepEqual(partsIn(location.search, name), own());
      queueMicrotask(() => {
        replaced = false;
        changed();
      });
    };
    // A router's link to the same page fires no `popstate`.
    navigationOf()?.addEventListener('currententrychange', onEntryChange, { signal });
  }

  read(): AddressParts {
    const id = `${this.#name} ${navigationOf()?.currentEntry?.key}`;
    const kept = overwritten.get(id);
    if (overwritten.delete(id)) this.write(kept!, 'replaceState');
    return partsIn(location.search, this.#name);
  }

  /** False if the browser refuses, as Safari does when the address changes too often. */
  write(parts: AddressParts, how: 'pushState' | 'replaceState'): boolean {
    const search = withParts(location.search, this.#name, parts);
    try {
      history[how](history.state, '', Object.assign(new URL(location.href), { search }));
      return true;
    } catch {
      return false;
    }
  }
}
