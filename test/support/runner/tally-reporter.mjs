/** A node:test reporter that gives one word for each test, from which `npm test` makes its totals. */
export default async function* tally(events) {
  for await (const { type, data } of events) {
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const isSuite = data.details.type === 'suite';
    if (data.skip !== undefined || data.todo !== undefined) yield 'skipped\n';
    else if (type === 'test:pass') yield isSuite ? '' : 'passed\n';
    else if (data.details.error?.failureType !== 'subtestsFailed') yield 'failed\n';
  }
}
