import type { ChangeResult } from '../../protocol/messages.js';
import type { Source } from '../state/source.js';
import type { PendingChange, PendingChanges } from './pending-change.js';

/** A change that the database took. `row` is the record as it was shown before. */
export interface Written extends Pick<
  PendingChange,
  'source' | 'path' | 'query' | 'operation' | 'row' | 'shape' | 'values'
> {
  readonly result: ChangeResult;
}

/** One thing that can be taken back. Doing so makes the step that takes that back in turn. */
export type Step =
  | { readonly kind: 'written'; readonly writes: readonly Written[] }
  | {
      readonly kind: 'pending';
      readonly source: Source;
      /** What the step's records had pending before it, beginning with the record that it was about. */
      readonly before: PendingChanges;
    };

export type Direction = 'undo' | 'redo';

const MAX_STEPS = 100;
/** A step holds whole rows, so a few large pastes would otherwise fill the memory. */
const MAX_RECORDS = 50_000;

const sizeOf = (step: Step): number => (step.kind === 'written' ? step.writes.length : step.before.size);

const isReversible = (step: Step): boolean =>
  step.kind === 'pending' || step.writes.every(({ result }) => result.undo);

/** The steps of a master and its details that can be undone, and those that have been. */
export class History {
  #steps: Record<Direction, Step[]> = { undo: [], redo: [] };

  next(direction: Direction): Step | undefined {
    return this.#steps[direction].at(-1);
  }

  /** Records a new step. */
  add(step: Step): void {
    this.#steps.redo = [];
    this.#push('undo', step);
  }

  /** Records that the next step has been taken, and what would reverse that, if it did anything. */
  took(direction: Direction, reverse: Step): void {
    this.#steps[direction].pop();
    if (sizeOf(reverse)) this.#push(direction === 'undo' ? 'redo' : 'undo', reverse);
  }

  some(test: (step: Step) => boolean): boolean {
    return this.#steps.undo.some(test) || this.#steps.redo.some(test);
  }

  forget(test: (step: Step) => boolean): void {
    const { undo, redo } = this.#steps;
    this.#steps = { undo: undo.filter((step) => !test(step)), redo: redo.filter((step) => !test(step)) };
  }

  #push(direction: Direction, step: Step): void {
    // Any step beyond one that cannot be reversed may rest on what that one did.
    const steps = (this.#steps[direction] = isReversible(step) ? [...this.#steps[direction], step] : []);
    let records = steps.reduce((sum, each) => sum + sizeOf(each), 0);
    while (steps.length > MAX_STEPS || records > MAX_RECORDS) records -= sizeOf(steps.shift()!);
  }
}
