// Records HTTP exchanges as lines, and replays them. README.md explains the lines.
import assert from 'node:assert/strict';
import type { Site } from './site.js';

export const ENDPOINT = 'http://127.0.0.1/api';

const USUAL_REQUEST = JSON.stringify(['POST', '/api', { 'content-type': 'application/json' }]);
const REQUEST_HEADERS = /^(content-type|authorization|access-control-.*|origin|sec-fetch-site)$/;

/** Members that the protocol calls opaque. A client only hands them back. */
const OPAQUE = ['shape', 'digest', 'instance'];

const isStream = ({ headers }: Response): boolean => !!headers.get('content-type')?.includes('event-stream');

async function bodyOf(response: Response): Promise<unknown> {
  // `text()` would drop a byte order mark.
  const text = Buffer.from(await response.arrayBuffer()).toString();
  return text && response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : text;
}

async function* eventsOf(body: ReadableStream): AsyncGenerator<Record<string, unknown>> {
  let text = '';
  for await (const chunk of body.pipeThrough(new TextDecoderStream())) {
    const events = (text + chunk).split('\n\n');
    text = events.pop()!;
    for (const event of events) if (event.startsWith('data: ')) yield JSON.parse(event.slice(6));
  }
}

/** Stands before an endpoint, lets one request through at a time, and writes down the exchanges. */
export class Wiretap {
  readonly lines: string[] = [];
  readonly #site: Site;
  #last: Promise<unknown> = Promise.resolve();
  #headers = '';
  #noticeDue = false;

  constructor(site: Site) {
    this.#site = site;
  }

  readonly handle = (request: Request): Promise<Response> => this.#inTurn(() => this.#exchange(request));

  /** Runs SQL as another program would. */
  readonly otherUser = (sql: string): Promise<void> =>
    this.#inTurn(() => (this.lines.push(`! ${sql}`), this.#site.db.exec(sql)));

  readonly command = (name: 'restart' | 'stop'): Promise<void> =>
    this.#inTurn(() => (this.lines.push(`!! ${name}`), this.#site[name]()));

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    return (this.#last = this.#last.then(work, work));
  }

  async #exchange(request: Request): Promise<Response> {
    const { method, url } = request;
    const { pathname, search, origin } = new URL(url);
    const fromOwnPage = request.headers.get('origin') === origin;
    const headers = Object.fromEntries(
      [...request.headers].filter(
        ([name]) => REQUEST_HEADERS.test(name) && !(fromOwnPage && /origin|site/.test(name)),
      ),
    );
    const body = await request.text();
    const response = await this.#site.handle(new Request(url, { method, headers, body: body || undefined }));

    const head = JSON.stringify([method, pathname + search, headers]);
    if (head !== USUAL_REQUEST) this.lines.push(`>> ${head}`);
    this.lines.push(`> ${body}`.trimEnd());
    const answerHeaders = JSON.stringify(
      Object.fromEntries([...response.headers].filter(([name]) => name !== 'content-length')),
    );
    if (answerHeaders !== this.#headers) this.lines.push(`<< ${(this.#headers = answerHeaders)}`);
    if (body.includes('"op":"write"')) this.#noticeDue = true;
    if (!isStream(response)) {
      this.lines.push(`< ${response.status} ${JSON.stringify(await bodyOf(response.clone()))}`);
      return response;
    }
    this.lines.push(`< ${response.status}`);
    const [theirs, ours] = response.body!.tee();
    void this.#overhear(ours);
    return new Response(theirs, response);
  }

  /** Of the notices, only the first after a write is sure to come again. */
  async #overhear(stream: ReadableStream): Promise<void> {
    for await (const event of eventsOf(stream)) {
      if (event.changed && !this.#noticeDue) continue;
      this.#noticeDue = false;
      void this.#inTurn(async () => this.lines.push(`~ ${JSON.stringify(event)}`));
    }
  }
}

/** What `actual` has for the members of `recorded`. Opaque values are paired up in `renamed`, and have to stay so. */
function project(actual, recorded, renamed: Map<string, string>, name = '') {
  if (OPAQUE.includes(name) && typeof recorded === 'string' && typeof actual === 'string') {
    if (!renamed.has(recorded)) renamed.set(recorded, actual);
    return renamed.get(recorded) === actual ? recorded : actual;
  }
  if (!actual || !recorded || typeof actual !== 'object' || typeof recorded !== 'object') return actual;
  if (Array.isArray(actual)) return actual.map((item, i) => project(item, recorded[i], renamed));
  // A client reads a missing `instance` as leave to repeat its writes.
  const keys = Object.keys(actual.instance ? { ...recorded, instance: true } : recorded);
  return Object.fromEntries(keys.map((key) => [key, project(actual[key], recorded[key], renamed, key)]));
}

/** A header that is a list may gain items. */
function assertHeaders({ headers }: Response, recorded: Record<string, string>, request: string): void {
  for (const [name, value] of Object.entries(recorded)) {
    const items = headers.get(name)?.split(/, */) ?? [];
    const kept = value.split(/, */).every((item) => items.includes(item));
    assert.ok(kept, `${name} is "${headers.get(name)}", and was "${value}", for ${request}`);
  }
}

/** Sends the recorded requests, and requires every recorded member of the answers. */
export async function replay(site: Site, lines: string[]): Promise<void> {
  const renamed = new Map<string, string>();
  let [head, headers, request] = [USUAL_REQUEST, {}, ''];
  let response: Response, events: ReturnType<typeof eventsOf>;

  const assertSame = (actual: unknown, recorded: unknown): void =>
    assert.deepEqual({ request, answer: project(actual, recorded, renamed) }, { request, answer: recorded });

  const actions = {
    '!': (sql) => site.db.exec(sql),
    '!!': (name) => site[name](),
    '>>': (text) => (head = text),
    '<<': (text) => (headers = JSON.parse(text)),
    async '>'(text) {
      const [method, path, headers] = JSON.parse(head);
      request = `${method} ${path} ${text}`;
      head = USUAL_REQUEST;
      for (const [recorded, actual] of renamed) text = text.replaceAll(`"${recorded}"`, `"${actual}"`);
      response = await site.handle(
        new Request(new URL(path, ENDPOINT), { method, headers, body: text || undefined }),
      );
    },
    async '<'(text) {
      const status = Number(text.slice(0, 3));
      if (isStream(response)) events = eventsOf(response.body!);
      else assertSame(await bodyOf(response), JSON.parse(text.slice(4)));
      assert.equal(response.status, status, request);
      assertHeaders(response, headers, request);
    },
    async '~'(text) {
      const recorded = JSON.parse(text);
      const untold = new Set(recorded.changed);
      // Notices may be split, merged and repeated.
      for (;;) {
        const { value: event, done } = await events.next();
        assert.ok(!done, `The stream ended before ${text}`);
        if (!recorded.changed) return assertSame(event, recorded);
        for (const name of event.changed ?? []) untold.delete(name);
        if (!untold.size) return;
      }
    },
  };
  for (const line of lines) {
    const [sign] = line.split(' ', 1);
    await actions[sign](line.slice(sign.length + 1));
  }
}

/** The write requests among the lines. Ids and opaque values are numbered, and the pairs of a change are sorted. */
export function writesOf(lines: string[]): unknown[] {
  const tokens: string[] = [];
  const revive = (name: string, value) => {
    if (['values', 'original'].includes(name)) return value.toSorted(([a], [b]) => (a < b ? -1 : 1));
    if (!['id', ...OPAQUE].includes(name)) return value;
    if (!tokens.includes(value)) tokens.push(value);
    return `#${tokens.indexOf(value)}`;
  };
  const sorted = (value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
  return lines
    .filter((line) => line.startsWith('> {') && line.includes('"op":"write"'))
    .map((line) =>
      JSON.parse(
        JSON.stringify(JSON.parse(line.slice(2)), (_, value) => sorted(value)),
        revive,
      ),
    );
}
