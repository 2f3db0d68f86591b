import { PROTOCOL_VERSION, type Envelope } from '../protocol/messages.js';
import { withCompression } from './compression.js';
import { reasonToRefuse, type HostPolicy } from './host-policy.js';
import { renderPage } from './page/render-page.js';
import type { StaticFolder } from './static-folder.js';

type Handler = (request: Request) => Promise<Response>;

export interface Site {
  readonly title: string;
  readonly endpoint: Handler;
  readonly policy: HostPolicy;
  readonly bundle: StaticFolder;
  readonly files: StaticFolder | undefined;
}

const BUNDLE_FILE = /^\/rowbind(-[\w-]+)?\.js$/;

const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** A page of another site sends no Origin when it frames a file or includes it as a script, so the browser must refuse. */
const FILE_HEADERS = {
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'SAMEORIGIN',
  'cross-origin-resource-policy': 'same-origin',
  vary: 'origin',
};

const isRead = ({ method }: Request): boolean => method === 'GET' || method === 'HEAD';

async function fileResponse(
  request: Request,
  pathname: string,
  { title, bundle, files }: Site,
): Promise<Response> {
  if (!isRead(request)) {
    return new Response('Only files are served here. The endpoint is at /api.\n', {
      status: 405,
      headers: { allow: 'GET, HEAD' },
    });
  }
  const file =
    (BUNDLE_FILE.test(pathname) && (await bundle.respond(request))) || (await files?.respond(request));
  if (file) return file;
  if (pathname !== '/') return new Response('There is no such file.\n', { status: 404 });
  return new Response(renderPage({ title }), {
    headers: {
      'content-type': 'text/html; charset=utf-8',
      'cache-control': 'no-cache',
      'content-security-policy': PAGE_POLICY,
    },
  });
}

/** The routes of `rowbind serve`. */
export function siteHandler(site: Site): Handler {
  return withCompression(async (request) => {
    const reason = reasonToRefuse(request, site.policy);
    if (reason) {
      const body: Envelope = { v: PROTOCOL_VERSION, error: { code: 'forbidden', message: reason } };
      return Response.json(body, { status: 403, headers: { 'cache-control': 'no-store', ...FILE_HEADERS } });
    }
    const { pathname } = new URL(request.url);
    if (pathname === '/api' || (pathname === '/api/health' && isRead(request))) return site.endpoint(request);
    const response = await fileResponse(request, pathname, site);
    for (const [name, value] of Object.entries(FILE_HEADERS)) response.headers.set(name, value);
    // A page of a listed origin may load the bundle from here, and a module script needs CORS for that.
    const origin = request.headers.get('origin');
    if (origin && site.policy.origins.includes(origin))
      response.headers.set('access-control-allow-origin', origin);
    return response;
  });
}
