// Times pieces of work side by side, so that a change in the machine's speed hits them all alike.
import { median, timed } from './workload.mjs';

export const ROUNDS = 300;
export const WARM_UP = 100;

/** The median time of each piece of work. They take turns, and each round begins with another. */
export async function interleaved(works, rounds = ROUNDS) {
  const times = works.map(() => []);
  for (let round = 0; round < WARM_UP + rounds; round++) {
    for (let turn = 0; turn < works.length; turn++) {
      const at = (round + turn) % works.length;
      times[at].push(await timed(() => works[at](round)));
    }
  }
  return times.map((list) => median(list.slice(WARM_UP)));
}

/** The median time of each piece of work, after one round that is not counted. They take turns. */
export async function inTurns(works, rounds) {
  const times = works.map(() => []);
  for (let round = 0; round <= rounds; round++)
    for (const [at, work] of works.entries()) times[at].push(await timed(work));
  return times.map((list) => median(list.slice(1)));
}
