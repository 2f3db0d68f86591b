/** How a column keeps its values. A pair is what stands for true, and for false. */
export type Storage =
  | 'epoch-seconds'
  | 'epoch-milliseconds'
  | 'julian'
  | 'iso-text'
  // These two are only ever detected.
  | 'epoch-microseconds'
  | 'core-data'
  | readonly [string | number, string | number];
