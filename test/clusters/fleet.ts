import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import type { TestContext } from 'node:test';
import { pipeline } from 'node:stream';
import { serve } from '../server/http/test-endpoint.js';
import { bundled } from '../support/programs.js';

const FAILURES_TO_NOTICE = 30;

export interface EndpointProcess {
  /** `undefined` once it is dead. */
  readonly port: number | undefined;
  kill(): void;
  /** Has it die between a commit and the answer. */
  doom(): void;
}

/** `log` gets what the endpoint reports. */
export async function startEndpoint(
  t: TestContext,
  urls: readonly string[],
  log: string[],
): Promise<EndpointProcess> {
  const child = fork(bundled('test/clusters/endpoint-process.ts'), urls, { execArgv: [] });
  const ended = once(child, 'exit');
  const kill = (): void => void child.kill('SIGKILL');
  t.after(() => (kill(), ended));
  const port = await new Promise<number>((resolve, reject) => {
    child.on('message', ({ port, error }: { port: number; error?: string }) =>
      error ? log.push(error) : resolve(port),
    );
    void ended.then(() => reject(new Error(`An endpoint did not start. ${log.join('\n')}`)));
  });
  return {
    get port() {
      return child.exitCode === null && child.signalCode === null ? port : undefined;
    },
    kill,
    doom: () => void child.send('doom'),
  };
}

/**
 * A proxy that hands each request to the next endpoint in the list, and never tries a second. It is slow to notice a
 * death: only after many failures does it leave that endpoint out. `statuses` counts its answers.
 */
export async function startBalancer(t: TestContext, endpoints: readonly EndpointProcess[]) {
  const agent = new Agent({ keepAlive: true });
  t.after(() => agent.destroy());
  const statuses = new Map<number, number>();
  const failures = new Map<EndpointProcess, number>();
  let turn = 0;
  const url = await serve(t, (incoming, outgoing) => {
    const head = (status: number, headers = {}): void => {
      statuses.set(status, (statuses.get(status) ?? 0) + 1);
      outgoing.writeHead(status, headers);
    };
    const fail = (): void => {
      if (outgoing.headersSent || outgoing.destroyed) return void outgoing.destroy();
      head(502);
      outgoing.end('Bad Gateway');
    };
    const trusted = endpoints.filter((each) => (failures.get(each) ?? 0) < FAILURES_TO_NOTICE);
    const target = trusted[turn++ % trusted.length]!;
    const { port } = target;
    // The port of a dead endpoint may be somebody else's by now.
    if (port === undefined) {
      failures.set(target, (failures.get(target) ?? 0) + 1);
      return fail();
    }
    const { method, headers } = incoming;
    const upstream = request({ host: '127.0.0.1', port, agent, method, headers }, (answer) => {
      head(answer.statusCode!, answer.headers);
      pipeline(answer, outgoing, () => undefined);
    });
    upstream.on('error', fail);
    outgoing.on('close', () => outgoing.writableFinished || upstream.destroy());
    incoming.pipe(upstream);
  });
  return { url, statuses };
}
