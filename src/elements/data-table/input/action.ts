import type { Action } from '../../../binding/view-binding.js';

export type { Action };

export interface RunOptions {
  /** Set for a method that a script has called. */
  readonly script?: boolean;
  /** Called instead of the action if that is dropped. */
  readonly dropped?: () => void;
}

/** Starts an action: at once if nothing is under way, and otherwise in its turn. */
export type Run = (action: Action, options?: RunOptions) => void;
