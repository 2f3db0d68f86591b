import { ROW_BYTES_HEADER } from '../../protocol/export.js';
import { DataError } from '../../protocol/data-error.js';
import type { RequestLike, Reply } from './exchange.js';

const PREFLIGHT_SECONDS = '600';

/** The hosts that the browser may have addressed: a reverse proxy either keeps `Host` or passes it on. */
function addressedHosts({ headers, url }: RequestLike): (string | undefined)[] {
  return [
    headers.get('host') ?? new URL(url).host,
    headers.get('x-forwarded-host')?.split(',')[0],
    /(?:^|;)\s*host="?([^";]+)/i.exec(headers.get('forwarded')?.split(',')[0] ?? '')?.[1],
  ];
}

function isSameOrigin(request: RequestLike, origin: string | null): boolean {
  // The browser sets this header. No page can forge it, and no proxy needs to rewrite it.
  const site = request.headers.get('sec-fetch-site');
  if (site !== null) return site === 'same-origin' || site === 'none';
  // Browsers send an Origin with every POST, so this is a program, which has no user's cookies to borrow.
  if (origin === null) return true;
  // Over plain HTTP, browsers send no Sec-Fetch-Site. The scheme is not compared, since TLS may end at a proxy. A page
  // cannot forge the forwarding headers: setting one takes a preflight, which only listed origins pass.
  const [, scheme, host] = /^(https?):\/\/(.+)$/.exec(origin) ?? [];
  const spellings = [host, `${host}:${scheme === 'https' ? 443 : 80}`];
  return (
    !!host && addressedHosts(request).some((addressed) => spellings.includes(addressed?.trim().toLowerCase()))
  );
}

/** The CORS headers for a request's response. Throws for a request from another origin that is not listed. */
export function checkOrigin(request: RequestLike, origins: readonly string[]): Record<string, string> {
  const origin = request.headers.get('origin');
  if (origin !== null && origins.includes(origin)) {
    return {
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': 'true',
      'access-control-expose-headers': `content-disposition, retry-after, ${ROW_BYTES_HEADER}`,
      vary: 'origin',
    };
  }
  if (isSameOrigin(request, origin)) return {};
  throw new DataError(
    'This endpoint does not take requests from pages of another origin, unless its "origins" option lists them.',
    {
      code: 'forbidden',
    },
  );
}

/** Answers an OPTIONS request that `checkOrigin` gave these headers for. */
export function preflightReply(request: RequestLike, cors: Record<string, string>): Reply {
  const grant = 'access-control-allow-origin' in cors && {
    'access-control-allow-methods': 'POST',
    // A source's `headers` can be anything, and `*` is no wildcard in a request with credentials.
    'access-control-allow-headers': request.headers.get('access-control-request-headers') ?? 'content-type',
    'access-control-max-age': PREFLIGHT_SECONDS,
  };
  return { status: 204, headers: { allow: 'OPTIONS, POST', ...cors, ...grant }, body: null };
}
