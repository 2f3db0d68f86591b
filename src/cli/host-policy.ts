import { BlockList, isIP } from 'node:net';

/** Who may talk to the server, and under which names. */
export interface HostPolicy {
  /** Whether the server listens on loopback alone. */
  readonly loopback: boolean;
  /** The names, in lower case, that it answers to besides `localhost`. */
  readonly names: readonly string[];
  /** Those of `names` under which a proxy may serve it, on a port of its own. */
  readonly proxyNames: readonly string[];
  /** The config's `origins`. */
  readonly origins: readonly string[];
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

export function isLoopback(address: string): boolean {
  return isIP(address) !== 0 && LOOPBACK.check(address, isIP(address) === 6 ? 'ipv6' : 'ipv4');
}

/**
 * Guards against DNS rebinding: any site can point its own name at this machine, and its pages then count as the same
 * origin. The request's host name reveals that. An IP address cannot be rebound.
 */
function isOwnHost(hostname: string, { loopback, names }: HostPolicy): boolean {
  const address = hostname.replace(/^\[(.+)\]$/, '$1');
  if (isIP(address)) return !loopback || isLoopback(address) || names.includes(address);
  return hostname === 'localhost' || names.includes(hostname);
}

function isAllowedOrigin(origin: string, host: string, { proxyNames, origins }: HostPolicy): boolean {
  if (origins.includes(origin)) return true;
  if (!/^https?:/.test(origin) || !URL.canParse(origin)) return false;
  const page = new URL(origin);
  return page.host === host || proxyNames.includes(page.hostname);
}

/** Why a request is refused, whatever its route, or `undefined` when it is not. */
export function reasonToRefuse(request: Request, policy: HostPolicy): string | undefined {
  const { host, hostname } = new URL(request.url);
  if (!isOwnHost(hostname, policy)) {
    return 'This server does not answer to that host name. To allow a name, start it with --allow-host.';
  }
  const origin = request.headers.get('origin');
  if (origin === null || isAllowedOrigin(origin, host, policy)) return undefined;
  return 'This server does not take requests from pages of another origin, unless its "origins" option lists them.';
}
