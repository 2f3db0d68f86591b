import type { SourceCommands } from '../../../binding/view-binding.js';

/**
 * One thing that the user asked for. It reaches the source only through `commands`, and never waits for another
 * action. Returning `false` says that it was refused, which drops the actions that wait behind it.
 */
export type Action = (commands: SourceCommands) => boolean | void | Promise<boolean | void>;

export interface RunOptions {
  /**
   * Whether an editor is likely to be open afterwards, which decides what a Tab or a paste behind it means.
   * `unchanged` is for an action that neither opens nor closes one.
   */
  readonly endsInEditor?: boolean | 'unchanged';
  /** Puts it ahead of the waiting actions, as the outcome of the one under way: a menu item chosen by a waiting key. */
  readonly next?: boolean;
  /** Set for a method that a script has called. */
  readonly script?: boolean;
  /** Called instead of the action if that is dropped. */
  readonly dropped?: () => void;
}

/** Starts an action: at once if nothing is under way, and otherwise in its turn. */
export type Run = (action: Action, options?: RunOptions) => void;
