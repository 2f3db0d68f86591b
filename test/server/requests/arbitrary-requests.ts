// Requests that are mostly well formed, so that they reach the database, with awkward values in every place.
import fc from 'fast-check';

const FIELDS = [
  'id',
  'n',
  'amount',
  'ratio',
  'name',
  'done',
  'day',
  'clock',
  'stamp',
  'moment',
  'doc',
  'bytes',
  'notes',
];

const mostly = (usual, odd, weight = 12) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: odd, weight: 1 });
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const sometimes = (item) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, item);

const text = mostly(
  fc.constantFrom(
    ...[
      '',
      ' ',
      'peg',
      '%',
      '_\\',
      '\\',
      "'",
      '?',
      '$1',
      '\0',
      '\ud800',
      '🌲',
      '(',
      '[',
      '__proto__',
      'AA==',
      'A',
    ],
    ...[
      '0',
      '1',
      '-0',
      '1.5',
      '1e400',
      'NaN',
      '-Infinity',
      '2147483648',
      '9223372036854775808',
      '9'.repeat(400),
    ],
    ...[
      '2031-03-01',
      '0000-00-00',
      '0000-01-01',
      '2031-02-30',
      '9999-12-31 23:59:59.9999999',
      '2031-03-30T02:30',
    ],
    ...[
      '2031-01-09T23:30:00Z',
      '0001-01-01T00:00+23:59',
      '10:11:12',
      '24:00',
      '-838:59:59',
      '999:00',
      'infinity',
    ],
    ...['true', 'null', '{"a":1}', '{', '"\\u0000"', '1e999999'],
  ),
  fc.string({ unit: 'binary', maxLength: 6 }),
);
const number = fc.constantFrom(0, 1, 2, -1, 0.1, 2 ** 31, 2 ** 53 - 1, 2 ** 63, 1e308, -1e39, 5e-324);
const tagged = fc.oneof(
  fc.record({ integer: fc.constantFrom('1', '-9223372036854775809', '9'.repeat(400)) }),
  fc.record({ real: fc.oneof(number, fc.constantFrom('NaN', 'Infinity', '-0')) }),
  fc.record({ text }),
  fc.record({ bytes: fc.constantFrom('', 'AA==', '/w==') }),
);
const value = fc.oneof(
  { arbitrary: text, weight: 4 },
  { arbitrary: number, weight: 2 },
  tagged,
  fc.constantFrom(null, true, false),
);
const cell = mostly(
  value,
  fc.record({ size: fc.nat(), preview: text, digest: sometimes(text), binary: sometimes(fc.constant(true)) }),
);
const field = mostly(fc.constantFrom(...FIELDS), text, 30);
const at = fc.constantFrom(0, 0, 1, 5, 2 ** 31, 2 ** 53 - 1);
const key = mostly(fc.constant([1]), few(cell), 2);

const operand = fc.oneof(
  fc.constantFrom(...FIELDS, 'true', '-1', '1.5e30', '9223372036854775808', '1e-999'),
  text.map((each) => `'${each.replaceAll("'", "''")}'`),
);
const condition = fc
  .oneof(
    fc.tuple(field, fc.constantFrom('=', '<>', '<', '>=', 'like', 'not like'), operand),
    fc.tuple(
      field,
      few(operand, 1).map((items) => `in (${items})`),
    ),
    fc.tuple(field, fc.constant('between'), operand, fc.constant('and'), operand),
    fc.tuple(field, fc.constantFrom('', 'is null', 'is not true')),
  )
  .map((words) => words.join(' '));
const noise = fc.constantFrom('(', ')', 'not', 'null', ',', ';', '--', '"', "'", '/*', '=', 'select');

export const filterText = mostly(
  fc.oneof(
    condition,
    fc.tuple(condition, condition).map(([a, b]) => `not (${a}) or ${b}`),
  ),
  fc.array(fc.oneof(noise, operand, condition), { maxLength: 6 }).map((words) => words.join(' ')),
  4,
);

const comparison = fc.constantFrom('eq', 'ne', 'lt', 'le', 'gt', 'ge');
const leaf = fc.oneof(
  fc.record({ field, op: comparison, value }),
  fc.record({ field, op: comparison, other: field }),
  fc.record({ field, op: fc.constantFrom('like', 'contains', 'starts-with'), value }),
  fc.record({ field, op: fc.constant('in'), value: few(value) }),
  fc.record({ field, op: fc.constant('between'), value: fc.tuple(value, value) }),
  fc.record({ field, op: fc.constant('is-null'), value: sometimes(fc.boolean()) }),
);
const tree = mostly(
  leaf,
  fc.oneof(fc.record({ and: few(leaf) }), fc.record({ or: few(leaf) }), fc.record({ not: leaf })),
  3,
);

const source = mostly(fc.constantFrom('thing', 'thing', 'thing', 'keyless', 'picked'), text, 30);
const question = {
  source,
  params: mostly(fc.constant(undefined), fc.oneof(few(value), fc.dictionary(text, value, { maxKeys: 2 }))),
  where: sometimes(tree),
  sort: sometimes(
    few(fc.tuple(field, fc.constantFrom('', ' desc')).map((term) => term.join(''))).map(String),
  ),
  timeZone: sometimes(fc.constantFrom('Europe/Oslo', 'Pacific/Apia')),
};
const lookup = { source, key: sometimes(field), label: sometimes(field) };
const anchor = few(cell, 1);
const pairs = (item) => few(fc.tuple(field, item));
const edits = few(fc.tuple(field, value, mostly(fc.constant(null), cell, 3)));
const change = fc.oneof(
  fc.record({ ...question, operation: fc.constant('insert'), values: pairs(value) }),
  fc.record({ ...question, operation: fc.constant('delete'), key: few(cell, 1), original: pairs(cell) }),
  fc.tuple(fc.record({ ...question, key }), edits).map(([rest, edits]) => ({
    ...rest,
    operation: 'update',
    values: edits.map(([name, mine]) => [name, mine]),
    original: edits.map(([name, , original]) => [name, original]),
  })),
);
const earlier = fc.record({ change: mostly(fc.constant(0), at), field });
const linked = fc.tuple(
  fc.constant({ source: 'thing', operation: 'insert', values: [['name', 'peg']] }),
  fc.record({
    source,
    operation: fc.constant('insert'),
    values: pairs(earlier),
    where: sometimes(fc.record({ field, op: comparison, value: earlier })),
  }),
);
const place = fc.oneof(
  fc.record({ at }),
  fc.record({ after: anchor, at: sometimes(at) }),
  fc.record({ before: anchor, at: sometimes(at) }),
  fc.constant({ end: true }),
);

const request = (op, members) => fc.record({ v: fc.constant(1), op: fc.constant(op), ...members });
const write = request('write', {
  id: fc.noBias(fc.uuid()),
  changes: mostly(fc.tuple(change), fc.oneof(few(change), linked), 4),
  undoable: fc.boolean(),
  undoing: sometimes(fc.boolean()),
});

export const wellFormed = fc
  .tuple(
    fc.oneof(
      request('describe', { source }),
      request('rows', {
        ...question,
        place,
        limit: fc.constantFrom(1, 2 ** 40),
        whole: sometimes(few(field)),
      }),
      request('summary', {
        ...question,
        summaries: few(fc.record({ field, kind: fc.constantFrom('sum', 'avg', 'min', 'max', 'count') })),
      }),
      request('outline', {
        ...question,
        groupBy: few(
          fc.record({
            field,
            part: sometimes(fc.constant('year')),
            label: sometimes(field),
            by: sometimes(fc.record({ field, kind: fc.constantFrom('sum', 'min', 'count') })),
          }),
        ),
        picks: few(fc.record({ key: few(cell, 1) })),
      }),
      request('rows', {
        ...question,
        groupBy: few(fc.record({ field })),
        outline: fc.constant({ id: 'a' }),
        place,
        limit: fc.constant(3),
      }),
      request('rows', { ...question, tree: fc.record({ field }), place, limit: fc.constant(3) }),
      request('export', {
        ...question,
        format: fc.constant('csv'),
        fields: sometimes(few(field)),
        headers: sometimes(few(text)),
      }),
      request('resolve', { ...lookup, labels: few(text) }),
      request('count', { ...question, where: tree }),
      request('position', { ...question, anchor }),
      request('locate', { ...question, key: few(cell, 1) }),
      request('locate', { ...question, match: tree }),
      request('find', {
        ...question,
        text,
        fields: few(field),
        lookups: sometimes(pairs(fc.record(lookup))),
        from: sometimes(fc.record({ anchor: sometimes(anchor), at: sometimes(at), field: sometimes(field) })),
        caseSensitive: fc.boolean(),
        backwards: fc.boolean(),
      }),
      request('load', { ...question, field, key }),
      request('load', { ...question, field, at }),
      request('labels', { ...lookup, keys: few(value) }),
      request('choices', { ...lookup, search: sometimes(text), at: sometimes(at), limit: fc.constant(5) }),
      { arbitrary: write, weight: 5 },
    ),
    mostly(fc.constant(0), value, 2),
  )
  .map(([body, least]) => {
    for (const each of body.changes ?? [body]) if (each.source === 'picked') each.params ??= [least];
    return body;
  });

/** A well-formed request in which one member, at any depth, is gone or has become any JSON. */
export const damaged = fc
  .tuple(wellFormed, fc.nat(), fc.option(fc.jsonValue({ maxDepth: 2 }), { nil: undefined }))
  .map(([body, pick, junk]) => {
    const copy = JSON.parse(JSON.stringify(body));
    const members = (holder) =>
      typeof holder === 'object' && holder
        ? Object.keys(holder).flatMap((name) => [[holder, name], ...members(holder[name])])
        : [];
    const all = members(copy);
    const [holder, name] = all[pick % all.length];
    holder[name] = junk;
    return copy;
  });
