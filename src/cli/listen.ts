import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { DataError } from '../protocol/data-error.js';

export interface ListeningServer {
  readonly url: string;
  /** Stops listening. The responses that are still under way after `drained` get a moment to finish. */
  close(drained: Promise<void>): Promise<void>;
}

const GRACE_MILLISECONDS = 1000;
/** Longer than the minute for which proxies keep an idle connection, or one would be reused just as it is closed here. */
const KEEP_ALIVE_MILLISECONDS = 65_000;

const FAILURES: Partial<Record<string, string>> = {
  EADDRINUSE: 'Port {port} is already in use. Choose another with --port, or a free one with --port 0.',
  EACCES: 'You are not allowed to listen on port {port}. Choose another with --port.',
  EADDRNOTAVAIL: 'This machine has no address {address} to listen on.',
};

/** An address that stands for all of them is not one that a browser can open. */
const WILDCARDS: Partial<Record<string, string>> = { '0.0.0.0': '127.0.0.1', '::': '[::1]' };

/** The address that a host stands for. It is resolved once, so that the one that was judged is the one that is bound. */
export async function resolveHost(host: string): Promise<string> {
  try {
    return (await lookup(host)).address;
  } catch {
    throw new DataError('The host "{host}" is neither an address nor a known name.', { args: { host } });
  }
}

export async function listen(
  listener: RequestListener,
  address: string,
  port: number,
): Promise<ListeningServer> {
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MILLISECONDS }, listener);
  let active = 0;
  // Connections that are kept alive, or opened ahead of need, would hold up the close.
  const dropWhenIdle = (): void => {
    if (!server.listening && active === 0) server.closeAllConnections();
  };
  server.on('request', (_, response) => {
    active++;
    response.once('close', () => {
      active--;
      dropWhenIdle();
    });
  });

  try {
    await once(server.listen(port, address), 'listening');
  } catch (error) {
    const template = FAILURES[(error as NodeJS.ErrnoException).code ?? ''];
    throw template ? new DataError(template, { args: { port, address } }) : error;
  }
  const host = WILDCARDS[address] ?? (isIPv6(address) ? `[${address}]` : address);
  return {
    url: `http://${host}:${(server.address() as AddressInfo).port}/`,
    async close(drained) {
      const closed = once(server.close(), 'close');
      dropWhenIdle();
      await drained;
      const timer = setTimeout(() => server.closeAllConnections(), GRACE_MILLISECONDS);
      await closed;
      clearTimeout(timer);
    },
  };
}
