import { randomUUID } from 'node:crypto';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The request that changes one row's quantity. */
export const quantityWrite = ({ question, instance }, id, from, to) => ({
  v: 1,
  op: 'write',
  id: randomUUID(),
  instance,
  changes: [
    {
      ...question,
      operation: 'update',
      key: [id],
      values: [['quantity', to]],
      original: [['quantity', from]],
    },
  ],
});

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
