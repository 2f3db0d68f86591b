import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { it, type TestContext } from 'node:test';
import { connect } from '../../src/server/index.js';
import { whyNoCluster } from '../support/databases/cluster.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { eventually } from './rig.js';

/** Runs the script with a folder of its own for temporary files. */
function run(t: TestContext, args: readonly string[], env = {}) {
  const folder = scratchFolder('script').path;
  chmodSync(folder, 0o755);
  const child = spawn(process.execPath, ['scripts/cluster.mjs', ...args], {
    env: { ...process.env, NODE_OPTIONS: '', TMPDIR: folder, ...env },
  });
  t.after(() => child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  return {
    child,
    folder,
    output: () => output,
    code: once(child, 'close').then(([code]) => code),
    leftovers: () => [
      ...readdirSync(folder).filter((name) => name.startsWith('rowbind-')),
      ...execFileSync('ps', ['-A', '-ww', '-o', 'args='], { encoding: 'utf8' })
        .split('\n')
        .filter((line) => line.includes(`${folder}/`)),
    ],
  };
}

for (const kind of ['postgres', 'galera'] as const) {
  it(
    `starts a cluster on loopback only, and leaves nothing behind (${kind})`,
    { skip: whyNoCluster(kind) },
    async (t) => {
      const script = run(t, [kind]);
      await Promise.race([
        script.code,
        new Promise((resolve) => script.child.stdout.on('data', (text) => /Ctrl/.test(text) && resolve(0))),
      ]);
      const servers = [...script.output().matchAll(/(\w+:\/\/\S+) +\(process (\d+)\)/g)];
      assert.equal(servers.length, 3, script.output());
      const [location, ...replicas] = servers.map(([, url]) => url!);
      const database = await connect(location!, { replicas });
      await eventually(
        'all were up',
        async () => (await database.health(30_000)).replicas.join() === 'up,up',
      );
      await database.close();

      const pids = servers.map(([, , pid]) => pid).join();
      const listening = execFileSync('lsof', ['-nP', '-a', '-p', pids, '-iTCP', '-sTCP:LISTEN', '-Fn'], {
        encoding: 'utf8',
      });
      assert.deepEqual([...new Set(listening.match(/(?<=^n).*(?=:\d+$)/gm))], ['127.0.0.1']);
      if (kind === 'galera') {
        // The listeners for state transfers have closed by now, and the logs tell where they were.
        const logs = readdirSync(script.folder)
          .filter((name) => name.startsWith('rowbind-'))
          .map((name) => readFileSync(join(script.folder, name, 'log'), 'utf8'))
          .join();
        for (const listener of [
          /(?<=IST receiver bind using tcp:\/\/)[^:]+/g,
          /(?<=--role 'joiner' --address ')[^:]+/g,
        ])
          assert.deepEqual([...new Set(logs.match(listener))], ['127.0.0.1']);
      }

      script.child.kill('SIGINT');
      assert.equal(await script.code, 0);
      assert.deepEqual(script.leftovers(), []);
    },
  );
}

it('stops the other nodes when one fails to start', { skip: whyNoCluster('galera') }, async (t) => {
  const programs = scratchFolder('programs').path;
  chmodSync(programs, 0o755);
  // The second node is the first to need a folder made.
  writeFileSync(join(programs, 'mkdir'), '#!/bin/sh\n[ "$1" = data ] && exit 0\nexec /bin/mkdir "$@"\n', {
    mode: 0o755,
  });
  const script = run(t, ['galera'], { PATH: programs + delimiter + process.env.PATH });
  assert.equal(await script.code, 1);
  assert.match(script.output(), /node has stopped\. Its log ends:/);
  assert.deepEqual(script.leftovers(), []);
});

it('says how it is used', async (t) => {
  const script = run(t, ['sqlite']);
  assert.deepEqual(
    [await script.code, script.output()],
    [2, 'Usage: node scripts/cluster.mjs postgres | galera\n'],
  );
});
