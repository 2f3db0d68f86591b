// npm run bench -- browser [measure...] [--grids=rowbind,floor] [--rounds=3] [--wide] [--dist=another/build]
import { cpus, loadavg } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildBaseline } from './baseline.mjs';
import { buildGrids, GRIDS } from './build-grids.mjs';
import { Lab } from './lab.mjs';
import { coldStart } from './measures/cold-start.mjs';
import { cycles } from './measures/cycles.mjs';
import { firstRows } from './measures/first-rows.mjs';
import { heap } from './measures/heap.mjs';
import { live } from './measures/live.mjs';
import { profile } from './measures/profile.mjs';
import { reach } from './measures/reach.mjs';
import { rules } from './measures/rules.mjs';
import { script } from './measures/script.mjs';
import { scrolling } from './measures/scrolling.mjs';
import { groups } from './measures/groups.mjs';

const USUAL = {
  'cold-start': coldStart,
  scrolling,
  rules,
  groups,
  'first-rows': firstRows,
  script,
  reach,
  heap,
  cycles,
  live,
};
const MEASURES = { ...USUAL, profile };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    grids: { type: 'string', default: Object.keys(GRIDS).join() },
    rounds: { type: 'string', default: '3' },
    wide: { type: 'boolean', default: false },
    dist: { type: 'string', default: 'dist' },
  },
});
const grids = values.grids.split(',');
const rounds = Number(values.rounds);

function refuseUnknown(kind, names, known) {
  const unknown = names.find((name) => !Object.hasOwn(known, name));
  if (unknown === undefined) return;
  console.error(`There is no ${kind} called "${unknown}". Choose from ${Object.keys(known).join(', ')}.`);
  process.exit(2);
}
refuseUnknown('measure', positionals, MEASURES);
refuseUnknown('grid', grids, GRIDS);
if (!Number.isInteger(rounds) || rounds < 1) {
  console.error(`--rounds must be a whole number from 1, not "${values.rounds}".`);
  process.exit(2);
}

const dist = resolve(values.dist);
const builds = { rowbind: dist, ...(grids.includes('baseline') && { baseline: buildBaseline() }) };
const lab = await Lab.start(builds, await buildGrids(dist));
try {
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, load ${loadavg()[0].toFixed(1)}`;
  console.log(`${await lab.browser.version()}, Node ${process.versions.node}, ${machine}`);
  for (const name of positionals.length ? positionals : Object.keys(USUAL)) {
    const start = Date.now();
    console.log(`\n## ${name}\n`);
    await MEASURES[name](lab, { grids, rounds, wide: values.wide });
    console.log(`\n(${Math.round((Date.now() - start) / 1000)} s)`);
  }
} finally {
  await lab.stop();
}
