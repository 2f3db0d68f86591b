/**
 * `.ci/full` sets ROWBIND_FULL. Without it, a test that repeats one check over many rounds, pages or engines takes a
 * sample of them, which keeps `npm test` quick.
 */
export const IS_FULL_RUN = Boolean(process.env.ROWBIND_FULL);

/** All of the items in a full run, and otherwise every third. */
export const sampleOf = <T>(items: readonly T[]): T[] => items.filter((_, at) => IS_FULL_RUN || at % 3 === 0);
