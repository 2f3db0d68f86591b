import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { TestContext } from 'node:test';
import type { Link, CutPoint } from './proxy.js';

/** The way from an endpoint to SQLite, which breaks when a helper process dies. Only this test's children are seen. */
export function watchChildProcesses(t: TestContext): Link {
  const traps: { message: RegExp; moment: CutPoint; sprung(): void }[] = [];

  function watch(child: ChildProcess): void {
    const send = child.send.bind(child);
    const kill = (): boolean => child.kill('SIGKILL');
    child.send = (command: { statements?: { sql: string; parameters: unknown[] }[] }) => {
      const text = command.statements?.map(({ sql, parameters }) => `${sql} ${parameters}`).join('\n');
      if (!traps[0]?.message.test(text ?? '')) return send(command);
      const { moment, sprung } = traps.shift()!;
      child.once('exit', sprung).removeAllListeners('message');
      if (moment === 'after') child.once('message', kill);
      return moment === 'before' ? kill() : send(command, () => moment === 'after' || kill());
    };
  }

  // A child is announced before it has a channel.
  const onChild = ({ process: child }) => queueMicrotask(() => child.send && watch(child));
  subscribe('child_process', onChild);
  t.after(() => unsubscribe('child_process', onChild));
  return {
    cut: (message, moment) => new Promise((sprung) => traps.push({ message, moment, sprung })),
  };
}
