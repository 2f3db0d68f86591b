import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import type { TestContext } from 'node:test';

/**
 * When a connection breaks, relative to one message: `before` any of it is passed on, `midway` through its bytes,
 * `during` the work on it, or `after` that work, in place of the answer. From `silence` on, nothing passes either
 * way, and neither end is told.
 */
export type CutPoint = 'before' | 'midway' | 'during' | 'after' | 'silence';

/** Something that carries messages, and can be made to break. */
export interface Link {
  /** Breaks at the next message that matches, and resolves when it has. */
  cut(message: RegExp, moment: CutPoint): Promise<void>;
}

export interface Proxy extends Link {
  readonly port: number;
  /** The loopback port that new connections go to. */
  target: number;
  /** Breaks every open connection. */
  drop(): void;
  /** Breaks every open connection, and refuses new ones. */
  stop(): void;
}

/** A TCP proxy on loopback, for the length of a test. */
export async function startProxy(t: TestContext, target: number): Promise<Proxy> {
  const sockets = new Set<Socket>();
  const traps: { message: RegExp; moment: CutPoint; sprung(): void }[] = [];

  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ port: proxy.target, host: '127.0.0.1', noDelay: true });
    let silent = false;
    let answer = (chunk: Buffer): unknown => silent || client.write(chunk);
    const end = (): void => {
      if (silent) return;
      client.destroySoon();
      upstream.destroySoon();
    };
    for (const socket of [client, upstream]) {
      sockets.add(socket);
      socket.on('error', end).on('close', () => (sockets.delete(socket), end()));
    }
    upstream.on('data', (chunk) => answer(chunk));
    client.on('data', (chunk) => {
      if (silent) return;
      const found = traps[0]?.message.exec(chunk.toString('latin1'));
      if (!found) return void upstream.write(chunk);
      const { moment, sprung } = traps.shift()!;
      const snap = (): void => (end(), sprung());
      silent = moment === 'silence';
      answer = moment === 'after' ? snap : () => undefined;
      if (moment === 'midway') upstream.write(chunk.subarray(0, found.index + 1));
      if (moment === 'during' || moment === 'after') upstream.write(chunk);
      if (moment !== 'after') snap();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const proxy: Proxy = {
    port: (server.address() as AddressInfo).port,
    target,
    cut: (message, moment) => new Promise((sprung) => traps.push({ message, moment, sprung })),
    drop: () => sockets.forEach((socket) => socket.destroy()),
    stop() {
      server.close();
      proxy.drop();
    },
  };
  t.after(proxy.stop);
  return proxy;
}
