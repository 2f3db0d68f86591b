// Puts a script's calls and a user's input into the scheduler, and runs commands in their turn.
import { phrase } from '../../protocol/phrase.js';
import { logicalTime, type Result } from '../scheduler/scheduler.js';
import { together, type Source } from '../state/source.js';
import { WaitEnded } from '../transport/transport.js';
import { queueSettings } from './lifecycle.js';

export type Command = () => Promise<boolean> | boolean;

/** Runs a command inside the input that it was handed to. */
export type RunCommand = (command: Command) => Promise<boolean>;

export interface InputOptions {
  /** Whether keys that follow are meant for where it ends, and so wait for it, as by default. */
  readonly holdsKeys?: boolean | undefined;
  /** Set for what a script has asked for, which is never dropped. It keeps the rules of a call, or without `holdsKeys` of a setting. */
  readonly script?: boolean | undefined;
}

const NOT_APPLIED = phrase('What you typed or clicked during the wait was not applied.');

/** Runs a command now. Whatever it throws becomes the source's `error`. `askedAt` is when it was asked for. */
export async function runCommand(source: Source, command: Command, askedAt = 0): Promise<boolean> {
  source.dispatch({ type: 'error', error: undefined });
  // A note stays until the user, who has then seen it, asks for something else.
  if (askedAt > source.state.notedAt) source.dispatch({ type: 'clear-notes' });
  try {
    return await command();
  } catch (error) {
    source.fail(error);
    return false;
  }
}

export interface CallOptions {
  /** Set for an insert: keys that are pressed before it ends are for the new record. */
  readonly beginsRecord?: boolean;
  /** See `Task.keepsRecord`. */
  readonly keepsRecord?: boolean;
}

/** Queues a script's command. */
export function call(
  source: Source,
  command: Command,
  { beginsRecord = false, keepsRecord }: CallOptions = {},
): Promise<boolean> {
  queueSettings(source);
  const { scheduler } = source;
  const askedAt = scheduler.inListener ? 0 : logicalTime();
  const holdsKeys = beginsRecord || scheduler.inUserStep;
  async function run(): Promise<boolean> {
    const done = await runCommand(source, command, askedAt);
    if (!done && holdsKeys && (beginsRecord || source.state.error)) scheduler.dropInput();
    source.publisher.publish();
    return done;
  }
  return source.trackCommand(() =>
    scheduler.add({ kind: 'call', holdsKeys, keepsRecord, run, slow: source.setSlow }),
  );
}

/** Queues a user's key or click. It starts at once unless earlier input is still under way. */
export function input(
  source: Source,
  action: (run: RunCommand) => Result | Promise<Result>,
  { holdsKeys = true, script = false }: InputOptions = {},
): Promise<boolean> {
  queueSettings(source);
  const { scheduler } = source;
  const askedAt = scheduler.askedAt;
  function run(turn?: Promise<void>): Result | Promise<Result> {
    let over = false;
    const inline: RunCommand = (command) =>
      over
        ? call(source, command)
        : source.trackCommand(async () => {
            // Like a call, it never starts inside its caller.
            await turn;
            const done = await runCommand(source, command, askedAt);
            source.publisher.publish();
            return done;
          });
    const result = action(inline);
    // A sort that the action has assigned comes before the keys that were typed after it.
    if (!turn) scheduler.inPlace(() => queueSettings(source));
    const end = (outcome: Result): Result => {
      over = true;
      if (script && holdsKeys && outcome === false) scheduler.dropInput();
      return outcome;
    };
    return result instanceof Promise ? result.then(end) : end(result);
  }
  const dropped = (): void => source.note({ template: NOT_APPLIED });
  holdsKeys ||= !script && scheduler.inInputSequence;
  const kind = script ? (holdsKeys ? 'call' : 'setting') : 'input';
  return scheduler.add({ kind, holdsKeys, run, dropped, slow: source.setSlow });
}

/**
 * Whether the input that has its turn was aimed at a record that is no longer current, in which case the user is told.
 * For a new record, only the masters matter.
 */
export function missesAim(source: Source, forNewRecord = false): boolean {
  const askedAt = source.scheduler.inputTime;
  const sources = forNewRecord ? (source.master?.lineage ?? []) : source.lineage;
  if (askedAt === undefined || sources.every(({ state }) => state.displacedAt < askedAt)) return false;
  source.note({
    template: phrase('Another record became current, so what you typed or clicked was not applied.'),
  });
  return true;
}

/** Stops waiting for what the current task waits for, and drops the input behind it. A draft stays. */
export function giveUp(source: Source): void {
  const { family, scheduler } = source;
  const reason = new WaitEnded('You stopped waiting for the server.', { code: 'network' });
  const what = family.some(({ transport }) => transport.writing) ? 'writes' : 'reads';
  together(() => {
    scheduler.giveUp(reason);
    for (const { transport } of family) transport.giveUp(what, reason);
  });
}

/** Resolves when nothing is outstanding in a source, its masters or their details, and views show the result. */
export async function settled(source: Source): Promise<void> {
  for (let calm = 0; calm < 2;) {
    const { family } = source;
    await source.scheduler.whenQuiet();
    await Promise.all(family.map((each) => each.until(() => !each.busy)));
    await Promise.allSettled(family.flatMap(({ views }) => [...views.keys()].map((view) => view.rendered())));
    // Drawing can ask for rows, and a listener can call commands, so one quiet round proves nothing.
    calm = source.scheduler.quiet && !source.family.some(({ busy }) => busy) ? calm + 1 : 0;
  }
}
