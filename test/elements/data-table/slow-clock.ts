const SLOWER = 10;

/**
 * Slows the page's clock and its new timers while `act` runs. Two things that a user does in quick succession then
 * stay so, though a busy machine pauses between them.
 */
export async function withSlowClock(act) {
  const { setTimeout } = window;
  const now = performance.now.bind(performance);
  const start = now();
  performance.now = () => start + (now() - start) / SLOWER;
  window.setTimeout = (run, delay = 0, ...rest) => setTimeout(run, delay * SLOWER, ...rest);
  try {
    await act();
  } finally {
    window.setTimeout = setTimeout;
    delete performance.now;
  }
}
