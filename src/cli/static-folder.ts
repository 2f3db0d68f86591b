import { createReadStream, type BigIntStats } from 'node:fs';
import { access, constants, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { lookup } from 'mrmime';

/** `.` and `..` begin with a dot too. A backslash separates folders on Windows. */
const isForbidden = (segment: string): boolean => segment.startsWith('.') || /[\\\0]/.test(segment);

const statOf = (path: string): Promise<BigIntStats | undefined> =>
  stat(path, { bigint: true }).catch(() => undefined);

function contentType(name: string): string {
  const type = lookup(name) ?? (name.endsWith('.ico') ? 'image/x-icon' : 'application/octet-stream');
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}

/** If-None-Match is a list, and compares tags without their `W/`. */
function isCached({ headers }: Request, etag: string): boolean {
  const tags = headers.get('if-none-match')?.split(',') ?? [];
  return tags.some((tag) => ['*', etag, etag.slice(2)].includes(tag.trim()));
}

/** Opens the file only when the body is read, which it is not if a compressed copy is cached. */
function fileBody(path: string, size: number): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Buffer> | undefined;
  let left = size;
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller): Promise<void> {
        if (size === 0) return controller.close();
        chunks ??= createReadStream(path, { end: size - 1 })[Symbol.asyncIterator]();
        const next = await chunks.next();
        if (!next.done) {
          left -= next.value.length;
          controller.enqueue(next.value);
        } else if (left === 0) controller.close();
        // The client has been promised `size` bytes, and would wait for the rest.
        else controller.error(new Error(`${path} became shorter while it was being sent.`));
      },
      cancel: async (): Promise<void> => void (await chunks?.return?.()),
    },
    { highWaterMark: 0 },
  );
}

/** The files of one folder: none outside it, no dotfile, and no secret. */
export class StaticFolder {
  readonly #root: string;
  readonly #secrets: readonly string[];

  /** `secrets` are the paths of files that are not served under any name. They need not exist yet. */
  constructor(root: string, secrets: readonly string[] = []) {
    this.#root = root;
    this.#secrets = secrets;
  }

  /** The response to a GET or a HEAD, or `undefined` when there is no such file to serve. */
  async respond(request: Request): Promise<Response | undefined> {
    const { pathname, search } = new URL(request.url);
    const name = pathname.endsWith('/') ? `${pathname}index.html` : pathname;
    const path = await this.#resolve(name).catch(() => undefined);
    const stats = path && (await statOf(path));
    if (!stats) return undefined;
    if (stats.isDirectory() && name === pathname) {
      // Relative, so that no path can make it a redirect to another host.
      const location = `./${pathname.slice(pathname.lastIndexOf('/') + 1)}/${search}`;
      return new Response(null, { status: 307, headers: { location } });
    }
    // Decided before the file is opened: closing any descriptor of an SQLite file drops this process's locks on it.
    if (!stats.isFile() || (await this.#isSecret(stats))) return undefined;

    const etag = `W/"${stats.size.toString(36)}-${stats.mtimeNs.toString(36)}"`;
    const headers = { etag, 'cache-control': 'no-cache', 'content-type': contentType(name) };
    if (isCached(request, etag)) return new Response(null, { status: 304, headers });
    const size = Number(stats.size);
    const body = request.method === 'HEAD' ? null : fileBody(path, size);
    return new Response(body, { headers: { ...headers, 'content-length': String(size) } });
  }

  /** Both the path that was asked for and the one that its links lead to have to be allowed. */
  async #resolve(name: string): Promise<string | undefined> {
    const segments = decodeURIComponent(name).split('/');
    if (segments.some(isForbidden)) return undefined;
    const root = await realpath(this.#root);
    const path = await realpath(join(root, ...segments));
    const inside = relative(root, path);
    if (isAbsolute(inside) || inside.split(sep).some(isForbidden)) return undefined;
    await access(path, constants.R_OK);
    return path;
  }

  /** Compares device and inode, which also catches hard links and file systems that ignore letter case. */
  async #isSecret({ dev, ino }: BigIntStats): Promise<boolean> {
    const secrets = await Promise.all(this.#secrets.map(statOf));
    return secrets.some((secret) => secret?.dev === dev && secret.ino === ino);
  }
}
