/** How an endpoint keeps its listeners up to date. */
export interface LiveOptions {
  /** Milliseconds between polls for changes that were made elsewhere, while anybody listens. */
  pollMilliseconds: number;
  /** The longest silence on a stream, in milliseconds. Keep it below the idle timeout of every proxy on the way. */
  heartbeatMilliseconds: number;
  /** How many listeners are notified in a second, and how many new ones are admitted. The others are queued. */
  noticesPerSecond: number;
}

export const DEFAULT_LIVE: Readonly<LiveOptions> = {
  pollMilliseconds: 1000,
  heartbeatMilliseconds: 20_000,
  noticesPerSecond: 200,
};

/** The settings in force for the `live` option; `undefined` when it is off. */
export function liveSettings(option: boolean | Partial<LiveOptions> = true): LiveOptions | undefined {
  if (option === false) return undefined;
  const chosen = option === true ? {} : option;
  return {
    pollMilliseconds: chosen.pollMilliseconds ?? DEFAULT_LIVE.pollMilliseconds,
    heartbeatMilliseconds: chosen.heartbeatMilliseconds ?? DEFAULT_LIVE.heartbeatMilliseconds,
    noticesPerSecond: chosen.noticesPerSecond ?? DEFAULT_LIVE.noticesPerSecond,
  };
}
