/** A row that has kept its place among its neighbours: its former number, and its position among the fresh rows. */
export type Match = readonly [former: number, position: number];

/**
 * The largest set of rows that are in both readings in the same order. All others have come, gone or moved, and
 * must not pull a view along. `former` gives a row's former number by what identifies it.
 */
export function align(former: ReadonlyMap<string, number>, fresh: readonly string[]): Match[] {
  interface Chain {
    readonly match: Match;
    readonly before: Chain | undefined;
  }
  /** For each length, the ascending chain that ends lowest. */
  const chains: Chain[] = [];
  fresh.forEach((identity, position) => {
    const number = former.get(identity);
    if (number === undefined) return;
    const length = chains.findLastIndex(({ match }) => match[0] < number) + 1;
    chains[length] = { match: [number, position], before: chains[length - 1] };
  });
  const matches: Match[] = [];
  for (let chain = chains.at(-1); chain; chain = chain.before) matches.push(chain.match);
  return matches.reverse();
}
