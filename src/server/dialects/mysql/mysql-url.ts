import { malformedUrl } from '../server-address.js';

/** With a bare `ssl={}`, the driver takes a certificate for any host. */
const TLS = '?ssl={"verifyIdentity":true}';

export const NEEDS_KEY = `without TLS, this login needs the server's public key, which anyone on the network could replace. \
End the URL in ${TLS}, or on a network that you trust in ?allowPublicKeyRetrieval=true`;

/** MySQL's usual login needs TLS or the server's key, and only on this machine is no network between to replace it. */
export function mayFetchKey(url: string): boolean {
  const { hostname, searchParams } = new URL(url);
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname) && !searchParams.has('allowPublicKeyRetrieval');
}

/** Where a URL leads. Throws for one that cannot be used. */
export function addressOf(url: string): { address: string; database: string } {
  // The driver would pass over the spellings of other clients, and send everything in the clear.
  const unknown = /[?&](ssl[-_]?(?:mode|accept|ca)|useSSL)=(?!disable|prefer|false)/i.exec(url)?.[1];
  if (unknown)
    throw new Error(`The MySQL driver does not know "${unknown}". To ask for TLS, end the URL in ${TLS}.`);
  try {
    const { hostname, port, pathname, password } = new URL(url);
    decodeURIComponent(password);
    return {
      address: `${hostname || 'localhost'}:${port || 3306}`,
      database: decodeURIComponent(pathname.slice(1)),
    };
  } catch {
    throw malformedUrl('MySQL');
  }
}
