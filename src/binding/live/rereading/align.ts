/** A row that has kept its place among its neighbours: its former number, and its position among the fresh rows. */
export type Mark = readonly [former: number, position: number];

/**
 * The largest set of rows that are in both readings in the same order. All others have come, gone or moved, and
 * must not pull a view along. `former` gives a row's former number by what identifies it.
 */
export function align(former: ReadonlyMap<string, number>, fresh: readonly string[]): Mark[] {
  interface Chain {
    readonly mark: Mark;
    readonly before: Chain | undefined;
  }
  /** For each length, the ascending chain that ends lowest. */
  const chains: Chain[] = [];
  fresh.forEach((identity, position) => {
    const number = former.get(identity);
    if (number === undefined) return;
    const length = chains.findLastIndex(({ mark }) => mark[0] < number) + 1;
    chains[length] = { mark: [number, position], before: chains[length - 1] };
  });
  const marks: Mark[] = [];
  for (let chain = chains.at(-1); chain; chain = chain.before) marks.push(chain.mark);
  return marks.reverse();
}
