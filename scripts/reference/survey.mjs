import { readFileSync } from 'node:fs';
import { elementsOf } from '../manifest/create-manifest.mjs';
import { createProgram } from '../program.mjs';
import { elementReference } from './element-reference.mjs';
import { publicNames } from './public-names.mjs';

export const NAMES = 'test/package/public-names.txt';

/** What the built package has now, and how that differs from the names on record. */
export async function survey() {
  const elements = elementsOf(JSON.parse(readFileSync('dist/custom-elements.json', 'utf8')));
  const recorded = readFileSync(NAMES, 'utf8').split(/\r?\n/).filter(Boolean);
  const names = publicNames(createProgram(), elements);
  return {
    reference: await elementReference(elements),
    recorded,
    added: names.filter((name) => !recorded.includes(name)),
    gone: recorded.filter((name) => !names.includes(name)),
  };
}
