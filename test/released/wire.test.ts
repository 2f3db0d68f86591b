import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine, IS_ORACLE_MYSQL } from '../support/engines.js';
import { releasesWith } from './support/recordings.js';
import { runJob } from './support/run-job.js';
import { openSite } from './support/site.js';
import { replay, writesOf } from './support/wire.js';

/** Keeps the code and the field of an error, but not its wording. */
const withoutWording = (line: string): string =>
  line.startsWith('< ') && line.includes('"error"')
    ? line.slice(0, 6) +
      JSON.stringify(JSON.parse(line.slice(6)), (name, value) =>
        ['message', 'template', 'args'].includes(name) ? undefined : value,
      )
    : line;

for (const release of releasesWith('wire-jobs.js')) {
  const { JOBS } = await release.import('wire-jobs.js');
  const recording = release.recording('wire.txt');

  forEachEngine(`the wire of ${release.name}`, (engine) => {
    // The recordings are MariaDB's, which describes some types in its own way.
    const options = { timeout: 120_000, skip: engine.name === 'mysql' && IS_ORACLE_MYSQL };

    for (const job of JOBS.filter((each) => each.schemas[engine.name])) {
      const open = (t) => openSite(t, engine.name, job.schemas[engine.name], job.options);
      const recorded = (t) =>
        recording.section(`${job.title} (${engine.name})`, async () => {
          const lines = await runJob(await open(t), job);
          return job.wordingIsFree ? lines.map(withoutWording) : lines;
        });

      it(`the endpoint answers as it did: ${job.title}`, options, async (t) => {
        const lines = await recorded(t);
        await replay(await open(t), lines);
      });

      if (!job.writes) continue;
      it(`the client writes as it did: ${job.title}`, options, async (t) => {
        const writes = writesOf(await recorded(t));
        assert.notEqual(writes.length, 0);
        assert.deepEqual(writesOf(await runJob(await open(t), job)), writes);
      });
    }
  });
}
