import type { Source } from '../state/source.js';
import type { View } from '../state/view.js';

/** Someone else's change has made another record current. */
export interface Displacement {
  /** False when the change was to a master of the view's source. */
  readonly own: boolean;
  /** Whether that source is still on the record that it was put on. */
  stands(): boolean;
}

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
  displaced?(displacement: Displacement): void;
}

const registered = new WeakMap<View, LiveView>();

export function setLiveView(view: View, live: LiveView | undefined): void {
  if (live) registered.set(view, live);
  else registered.delete(view);
}

export const liveViewOf = (view: View): LiveView | undefined => registered.get(view);

export function liveViewsOn({ views }: Source): LiveView[] {
  return [...views.keys()].flatMap((view) => liveViewOf(view) ?? []);
}

/** For each source, the controls that the focus or the pointer has come to. */
const attended = new WeakMap<Source, (() => boolean)[]>();

/** See `InputBinding.attend`. */
export function attend(source: Source, isAimedAt: () => boolean): void {
  const others = (attended.get(source) ?? []).filter((other) => other !== isAimedAt && other());
  attended.set(source, [...others, isAimedAt]);
}

/** Whether a key or a click that comes now is meant for the source's current record. */
export const isAttended = (source: Source): boolean =>
  !!attended.get(source)?.some((isAimedAt) => isAimedAt());
