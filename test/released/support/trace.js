// Writes down what listeners hear, as the lines of a recording. It runs under Node and in a page.

const MOVES = ['current-change', 'boundary-change'];
const EDITS = `prime-insert prime-update prime-delete confirm-edit before-insert before-update before-delete
  record-change data-conflict data-error`.split(/\s+/);

const words = (...parts) => parts.filter(Boolean).join(' ');
const flags = (object, ...names) => words(...names.filter((name) => object[name]));

/** A record is `(1,Peg,3)`. An error is its code and field, since its wording may improve. */
function show(value) {
  if (value instanceof Error) return `${value.code ?? value.name}${value.field ? `@${value.field}` : ''}`;
  if (value?.toObject) return `(${Object.values(value.toObject()).map(String)})`;
  if (Array.isArray(value)) return `[${value.map(show)}]`;
  if (value?.constructor === Object) return `{${members(value)}}`;
  return String(value);
}

function members(object, names = Object.keys(object)) {
  const has = (name) => object[name] !== undefined || name === 'index';
  return words(
    ...names.map((name) => has(name) && `${name}=${object[name] === undefined ? '?' : show(object[name])}`),
  );
}

/** The released members of each `detail`. A later release may add others. */
function detailOf({ type, detail }) {
  if (type === 'current-change') return members(detail, ['record', 'index']);
  if (type === 'boundary-change')
    return words(detail.boundary, flags(detail, 'first', 'prev', 'next', 'last'));
  if (type === 'data-conflict') return members(detail, ['original', 'mine', 'theirs', 'fields']);
  return members(detail, ['operation', 'mode', 'record', 'count', 'error']);
}

const editState = (source) => words(source.mode, show(source.record), flags(source, 'dirty'));
const errorState = ({ error }) => error && `error=${show(error)}`;
const briefState = (source) => words(editState(source), errorState(source));

const state = (source) =>
  words(
    editState(source),
    source.index === undefined ? '?/?' : `${source.index}/${source.rowCount ?? '?'}`,
    source.pendingCount && `pending=${source.pendingCount}`,
  );

const wholeState = (source) =>
  words(
    state(source),
    errorState(source),
    source.boundary,
    ...['canInsert', 'canUpdate', 'canDelete'].map((name) => !source[name] && `!${name}`),
    flags(source, 'canUndo', 'canRedo', 'busy'),
  );

export class Trace {
  lines = [];
  #sources = new Map();
  #subject;

  note(text) {
    this.lines.push(`  ${text}`);
  }

  /** Follows a `DataCursor` or a `<data-source>`. */
  watch(name, source) {
    const watched = { name, moves: [], settled: undefined, published: undefined, boundary: undefined };
    this.#sources.set(source, watched);
    for (const type of [...MOVES, ...EDITS]) {
      source.addEventListener(type, (event) => {
        if (event.target !== source) return;
        const line = `${name} ${type} ${detailOf(event)}`;
        if (type === 'boundary-change') watched.boundary = event.detail.boundary;
        // The other sources follow by reads of their own, which may end in any order.
        if (MOVES.includes(type) && source !== this.#subject) watched.moves.push(line);
        else if (type === 'boundary-change') this.note(line);
        else this.note(`${line} | ${type === 'data-error' ? errorState(source) : state(source)}`);
      });
    }
    source.addEventListener('state-change', () => (watched.published = wholeState(source)));
    return source;
  }

  /** Notes a write request, less what only the wire recordings pin. */
  request(body) {
    const { op, changes, retry } = JSON.parse(body);
    if (op !== 'write') return;
    const pairs = (values) =>
      values
        ?.map(([name, value]) => `${name}=${show(value)}`)
        .sort()
        .join(',');
    const each = changes.map(({ operation, source, key, values }) =>
      words(operation, source, key && show(key), pairs(values)),
    );
    this.note(words('WRITE', retry && 'again', each.join('; ')));
  }

  /** Starts a step that is aimed at one source. */
  begin(label, source) {
    this.lines.push(`> ${label}`);
    this.#subject = source;
  }

  /** Waits for every source, and notes those that have changed. */
  async end() {
    for (const source of this.#sources.keys()) await source.settled();
    for (const [source, watched] of this.#sources) {
      for (const line of watched.moves.splice(0)) this.note(`also ${line}`);
      const now = wholeState(source);
      if (now === watched.settled) continue;
      watched.settled = now;
      this.note(`${watched.name} settled | ${now}`);
      if (now !== watched.published) this.note(`${watched.name} has not told of this by state-change`);
      if (source.boundaryChecking && source.boundary !== (watched.boundary ?? 'unknown')) {
        this.note(`${watched.name} has not told of this by boundary-change`);
      }
    }
  }

  /** Prepares for a step. Only the label is noted, since other scripts pin what happens. */
  async given(label, work) {
    const { length } = this.lines;
    const result = await work();
    await this.end();
    this.lines.splice(length, Infinity, ...(label ? [`> given ${label}`] : []));
    return result;
  }

  /** One step. It notes the state straight after `action` if that has changed, and when its promise settles. */
  async step(label, source, action) {
    this.begin(label, source);
    const before = briefState(source);
    const result = action();
    if (briefState(source) !== before) this.note(`at once | ${briefState(source)}`);
    if (result?.then) {
      const outcome = await result.then(
        (value) => `resolves ${show(value)}`,
        (error) => `rejects ${show(error)}`,
      );
      this.note(`${outcome} | ${briefState(source)}`);
    }
    await this.end();
  }

  /** A step that calls a method. */
  call(source, method, ...args) {
    const label = `${this.#sources.get(source).name}.${method}(${args.map(show).join(', ')})`;
    return this.step(label, source, () => source[method](...args));
  }

  /** A step that assigns properties, and notes what they hold afterwards. */
  async assign(source, properties) {
    const label = `${this.#sources.get(source).name} gets ${members(properties) || Object.keys(properties)}`;
    await this.step(label, source, () => void Object.assign(source, properties));
    this.note(`holds ${words(...Object.keys(properties).map((name) => `${name}=${show(source[name])}`))}`);
  }
}
