// For a longer hunt: ROWBIND_SEED=7 ROWBIND_RUNS=50 npm test -- test/server/properties
import fc from 'fast-check';

const SEED = Number(process.env.ROWBIND_SEED ?? 1909);

/** Checks a property on the examples, and then on `runs` random cases, which differ with the `salt`. */
export function assertProperty<T>(
  cases: fc.Arbitrary<T>,
  check: (each: T) => Promise<void>,
  { runs, examples = [], salt = 0 }: { runs: number; salt?: number; examples?: readonly T[] },
) {
  return fc.assert(fc.asyncProperty(cases, check), {
    seed: SEED * 1000 + salt,
    numRuns: examples.length + Number(process.env.ROWBIND_RUNS ?? runs),
    examples: examples.map((each): [T] => [each]),
    // Each step of shrinking would cost a round of statements.
    endOnFailure: true,
  });
}
