/** A file that has arrived whole, and can be read any number of times. */
export interface SpooledFile {
  readonly size: number;
  /** Gives fewer bytes only at the end of the file. */
  read(offset: number, length: number): Promise<Uint8Array>;
}
