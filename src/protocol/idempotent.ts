/** What makes a request that writes take effect at most once. */
export interface Idempotent {
  /** A random idempotency key. A retry sends the same id, and gets the first attempt's answer. */
  readonly id: string;
  /** Set when an earlier attempt with this id may have reached a server. */
  readonly retry?: boolean;
  /**
   * The `instance` token of an earlier answer, the same in every attempt. An endpoint that keeps write ids in
   * memory runs the write only if it issued the token. So when it does not know a retry's id, no other instance has
   * run it.
   */
  readonly instance?: string;
}
