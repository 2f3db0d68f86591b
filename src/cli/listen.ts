import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { DataError } from '../protocol/data-error.js';

export interface ListeningServer {
  readonly url: string;
  /** Stops listening. Responses that are still being sent when `drained` resolves get a short grace period. */
  close(drained: Promise<void>): Promise<void>;
}

const GRACE_MILLISECONDS = 1000;
/** Proxies keep idle connections for a minute. With less, a proxy could reuse one just as this server closes it. */
const KEEP_ALIVE_MILLISECONDS = 65_000;

const FAILURES: Partial<Record<string, string>> = {
  EADDRINUSE: 'Port {port} is already in use. Choose another with --port, or a free one with --port 0.',
  EACCES: 'You are not allowed to listen on port {port}. Choose another with --port.',
  EADDRNOTAVAIL: 'This machine has no address {address} to listen on.',
};

/** A browser cannot open a wildcard address, so the printed URL uses loopback. */
const WILDCARDS: Partial<Record<string, string>> = { '0.0.0.0': '127.0.0.1', '::': '[::1]' };

/** Resolves a host name. This is done once, so that the address that was checked is the one that is bound. */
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
  // Keep-alive and pre-opened connections would delay the close.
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
