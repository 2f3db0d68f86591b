import { afterInput } from './timers.js';

const TURN_MILLISECONDS = 20;
/** Reading the clock takes longer than a step may. */
const STEPS_AT_ONCE = 256;

/** Takes a step for each of very many items, and lets other requests run in between. */
export async function inTurns<T>(items: Iterable<T>, step: (item: T, at: number) => void): Promise<void> {
  let [at, turnEnds] = [0, performance.now() + TURN_MILLISECONDS];
  for (const item of items) {
    step(item, at++);
    if (at % STEPS_AT_ONCE > 0 || performance.now() < turnEnds) continue;
    await new Promise<void>(afterInput);
    turnEnds = performance.now() + TURN_MILLISECONDS;
  }
}
