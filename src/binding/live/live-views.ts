import type { CursorState } from '../cursor-state.js';
import type { View } from '../view-binding.js';

/** What a view of many rows adds, so that other people's changes arrive without disturbing its user. */
export interface LiveView {
  /** Whether the user is in the middle of something that goes by row numbers. Changes wait for its end. */
  readonly engaged: boolean;
  /** The field of the current record in which an editor is open. It keeps the value that the editor began with. */
  readonly openField: string | undefined;
  /** Whether an editor or a menu is open on the current record, which then stays though it is deleted. */
  readonly holdsRecord: boolean;
  /** The first row in sight, which is to keep its place. */
  topRow(): number;
  /** The rows have been read again, and the view is to scroll by `shift` rows to stay with them. */
  renumbered(shift: number): void;
  /** Someone else's change to `by`, which is the view's source or a master of it, has made another record current here. */
  displaced?(by: CursorState): void;
}

const registered = new WeakMap<View, LiveView>();

export function setLiveView(view: View, live: LiveView | undefined): void {
  if (live) registered.set(view, live);
  else registered.delete(view);
}

export const liveViewOf = (view: View): LiveView | undefined => registered.get(view);

export function liveViewsOn({ views }: CursorState): LiveView[] {
  return [...views.keys()].flatMap((view) => liveViewOf(view) ?? []);
}
