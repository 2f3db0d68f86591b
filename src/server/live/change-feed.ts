import type { LinkedChange } from '../../protocol/messages.js';
import type { Registry } from '../sources/registry.js';
import type { Runner } from '../sql/runner.js';
import type { LiveOptions } from './live-options.js';

/** Learns which sources may have changed. */
export class ChangeFeed {
  readonly #registry: Registry;
  #hear: ((sources: readonly string[]) => void) | undefined;

  constructor(
    _runner: Runner,
    registry: Registry,
    _options: LiveOptions | undefined,
    _report: (error: unknown) => void,
  ) {
    this.#registry = registry;
  }

  follow(hear: (sources: readonly string[]) => void): Promise<void> {
    this.#hear = hear;
    return Promise.resolve();
  }

  unfollow(): void {
    this.#hear = undefined;
  }

  wrote(_changes: readonly LinkedChange[]): void {
    this.reloaded();
  }

  reloaded(): void {
    this.#hear?.(this.#registry.all().map(({ name }) => name));
  }

  close(): Promise<void> {
    return Promise.resolve(this.unfollow());
  }
}
