import assert from 'node:assert/strict';
import type { Recording } from './recordings.js';

const stepsOf = (lines: string[]): string[][] =>
  lines
    .join('\n')
    .split(/\n(?=>)/)
    .map((step) => step.split('\n'));

/** While a record's number is being looked up, `boundary-change` waits for that read, and so has no fixed place. */
const withoutRace = (step: string[], recorded = step): string[] =>
  recorded.some((line) => /index=\?|\?\/\?/.test(line))
    ? step.filter((line) => !/^ {2}(also )?\S+ boundary-change /.test(line))
    : step;

/** A recorded `?` is a number that was not known yet. A later release may know it sooner. */
const matches = (line: string, recorded = ''): boolean =>
  new RegExp(`^${recorded.replace(/[^\w\s?]/g, '\\$&').replaceAll('?', '(\\?|-?\\d+)')}$`).test(line);

/** Requires the lines of a `Trace` to be the recorded ones. */
export async function checkEvents(recording: Recording, title: string, lines: string[]): Promise<void> {
  const steps = stepsOf(lines);
  const recorded = await recording.section(title, () => steps.flatMap((step) => withoutRace(step)));
  const recordedSteps = stepsOf(recorded);
  const seen = steps.flatMap((step, i) => {
    const expected = recordedSteps[i] ?? [];
    return withoutRace(step, expected).map((line, j) => (matches(line, expected[j]) ? expected[j] : line));
  });
  assert.deepEqual(seen, recorded);
}
