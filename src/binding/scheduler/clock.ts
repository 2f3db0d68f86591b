/** All that the binding asks of time. A test supplies its own, so that it can order events without waiting. */
export interface Clock {
  /** Calls back after a time, unless the function that it returns is called first. */
  after(milliseconds: number, callback: () => void): () => void;
  /** Resolves in a later task, once the page has had the chance to draw and to take input. */
  nextTask(): Promise<void>;
}

export const systemClock: Clock = {
  after(milliseconds, callback) {
    const timer = setTimeout(callback, milliseconds);
    return () => clearTimeout(timer);
  },
  // A timer would do, but a tab in the background gets only one a second.
  nextTask() {
    const { port1, port2 } = new MessageChannel();
    return new Promise((resolve) => {
      port1.onmessage = (): void => resolve(port1.close());
      port2.postMessage(null);
    });
  },
};
