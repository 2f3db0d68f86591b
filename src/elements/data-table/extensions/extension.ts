import type { InputHooks } from '../input/input-hooks.js';
import type { ViewHooks } from '../view/view-hooks.js';

/** A feature of the table. It has only the members that it needs. */
export interface Feature extends ViewHooks, InputHooks {
  /** Called when the table no longer wants it. */
  dispose?(): void;
}
