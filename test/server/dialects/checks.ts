import assert from 'node:assert/strict';
import { walk, type Site } from '../site.js';

/** Checks that paging from either end gives the rows of one large page, and gives the first cell of each. */
export async function pagedIds(from: Site, question: { source: string; sort?: string }, limit = 1) {
  const whole = await from.rows(question.source, question);
  for (const backwards of [false, true]) {
    const walked = await walk(from, question, limit, backwards);
    assert.deepEqual(walked, whole, `${JSON.stringify(question)}, backwards: ${backwards}`);
  }
  return whole.map(([id]) => id);
}

/** Makes a change, and gives its row and a function that undoes it. */
export async function saveUndoably({ ask }: Site, change: { source: string }) {
  const [{ row, undo }] = (await ask('write', { changes: [change], undoable: true })).results;
  return {
    row,
    async undo() {
      assert.ok(undo, 'The change offers no undo.');
      await ask('write', { changes: [{ source: change.source, ...undo }], undoing: true });
    },
  };
}

/** The lines of an export, with its header. */
export async function csvLines({ fetch }: Site, source: string): Promise<string[]> {
  const response = await fetch('export', { source, format: 'csv' });
  const text = await response.text();
  assert.equal(response.status, 200, text);
  return text.split('\r\n').slice(0, -1);
}
