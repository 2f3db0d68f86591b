// Writes docs/reference.md, and records new public names. It never takes one off the record.
import { writeFileSync } from 'node:fs';
import './build.mjs';

const { REFERENCE } = await import('./reference/element-reference.mjs');
const { NAMES, survey } = await import('./reference/survey.mjs');

const { reference, recorded, added, gone } = await survey();
writeFileSync(REFERENCE, reference);
writeFileSync(NAMES, `${[...recorded, ...added].sort().join('\n')}\n`);
console.log(`Wrote ${REFERENCE}. New names in ${NAMES}: ${added.length}.`);
if (gone.length) {
  console.error(
    `These are gone. Bring them back, or delete their lines to break with them:\n${gone.join('\n')}`,
  );
  process.exitCode = 1;
}
