import { malformedUrl } from '../server-address.js';

/** With a bare `ssl={}`, the driver takes a certificate for any host. */
const TLS = '?ssl={"verifyIdentity":true}';

export const NEEDS_KEY = `without TLS, this login needs the server's public key, which anyone on the network could replace. \
End the URL in ${TLS}, or on a network that you trust in ?allowPublicKeyRetrieval=true`;

export const TLS_ADVICE = {
  authority:
    'Name the file of your host\'s authority in NODE_EXTRA_CA_CERTS. To encrypt without checking who answers, end the URL in ?ssl={"rejectUnauthorized":false}',
  name: 'Use the name that the certificate has. To check only its authority, end the URL in ?ssl={}',
  missing: 'Turn TLS on there, or on a network that you trust leave ssl out of the URL',
  required: `End the URL in ${TLS}`,
};

/** MySQL's default login needs TLS or the server's public key. Fetching the key is safe only over loopback. */
export function mayFetchKey(url: string): boolean {
  const { hostname, searchParams } = new URL(url);
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname) && !searchParams.has('allowPublicKeyRetrieval');
}

/** The host and the port of a URL. Throws if the URL cannot be used. */
export function addressOf(url: string): string {
  // The driver would ignore other clients' TLS options, and send everything unencrypted.
  const unknown =
    /[?&](ssl[-_]?(?:mode|accept|ca|cert)|useSSL|requireSSL|tls)=(?!disable|prefer|false)/i.exec(url)?.[1];
  if (unknown)
    throw new Error(`The MySQL driver does not know "${unknown}". To ask for TLS, end the URL in ${TLS}.`);
  if (/[?&]ssl=(true|1)(&|$)/.test(url))
    throw new Error(`The MySQL driver takes no plain "ssl". To ask for TLS, end the URL in ${TLS}.`);
  try {
    const { hostname, port, pathname, password } = new URL(url);
    decodeURIComponent(password + pathname);
    return `${hostname || 'localhost'}:${port || 3306}`;
  } catch {
    throw malformedUrl('MySQL');
  }
}
