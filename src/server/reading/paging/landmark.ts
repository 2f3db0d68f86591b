import type { WireValue } from '../../../protocol/wire.js';

/** A keyset position whose row number is known. A jump to a far row seeks to the nearest one, and skips from there. */
export interface Landmark {
  /** The number of the first row after this position. */
  readonly index: number;
  /** The anchor of the row before this position. Absent at the start. */
  readonly cells?: readonly WireValue[];
  /** The row count of each key range that ends before the next landmark, so that a jump can skip the range unread. */
  readonly sizes: readonly number[];
}

const START: Landmark = { index: 0, sizes: [] };

/** The known row numbers of one query. Writes from elsewhere may have made them slightly wrong. */
export interface LandmarkMap {
  /** In order, without the start. They may cover only the first part of the rows. */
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
