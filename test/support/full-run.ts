/**
 * `.ci/full` sets ROWBIND_FULL. Without it, a test that repeats one check over many rounds, pages or engines takes a
 * sample of them, which keeps `npm test` quick.
 */
export const IS_FULL_RUN = Boolean(process.env.ROWBIND_FULL);
