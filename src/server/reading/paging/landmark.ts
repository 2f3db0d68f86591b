import type { WireValue } from '../../../protocol/wire.js';

/** A place in an order whose row number is known. */
export interface Landmark {
  /** The number of the first row after the place. */
  readonly index: number;
  /** The cells of the row before the place. There are none at the start. */
  readonly cells?: readonly WireValue[];
  /** The rows in each stretch that ends before the next landmark, so that a jump can pass it unread. */
  readonly sizes: readonly number[];
}

const START: Landmark = { index: 0, sizes: [] };

/** What is known of a question's row numbers. Others' writes may have made it slightly wrong. */
export interface LandmarkMap {
  /** In order, without the start. They may end before the rows do. */
  readonly landmarks: readonly Landmark[];
  readonly total?: number | undefined;
}

export const EMPTY_MAP: LandmarkMap = { landmarks: [] };

/** The last landmark at or before a row. */
export function landmarkBefore({ landmarks }: LandmarkMap, index: number): Landmark {
  let [low, high] = [0, landmarks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (landmarks[middle]!.index <= index) low = middle + 1;
    else high = middle;
  }
  return landmarks[low - 1] ?? START;
}
