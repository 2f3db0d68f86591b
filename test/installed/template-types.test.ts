import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { packedTarball } from '../package/tarball.js';
import { emptyProject } from './project.js';

const TOOLS =
  'typescript@5.9.3 vue@3.5.48 vue-tsc@3.4.4 svelte@5.61.1 svelte-check@4.8.1 @types/react@19.3.4';

describe('the types for templates', () => {
  const project = emptyProject();
  before(async () => {
    await project.run('npm', 'install', '--ignore-scripts', packedTarball(), ...TOOLS.split(' '));
    cpSync(new URL('templates', import.meta.url), project.path, { recursive: true });
  });

  /** The places, as `file:line`, at which a checker that has to fail reports an error. */
  async function errorsOf(command: string, pattern: RegExp): Promise<string[]> {
    const { stdout } = await project
      .run('npx', '--no', '--', ...command.split(' '))
      .catch((failure) => failure);
    return [...new Set([...stdout.matchAll(pattern)].map(([, file, line]) => `${file}:${line}`))];
  }

  /** Each line with an element in a wrong file has a mistake. */
  function mistakesIn(file: string): string[] {
    const lines = readFileSync(join(project.path, file), 'utf8').split('\n');
    const mistakes = lines.flatMap((line, i) => (line.includes('<data-') ? [`${file}:${i + 1}`] : []));
    assert.equal(mistakes.length, 6);
    return mistakes;
  }

  it('take what is right and refuse each mistake in Vue and React, and are sound themselves', async () => {
    const errors = await errorsOf('vue-tsc --skipLibCheck false', /^(\S+)\((\d+),\d+\): error/gm);
    const ours = errors.filter((place) => !/^node_modules\/(?!rowbind\/)/.test(place));
    assert.deepEqual(ours, [...mistakesIn('wrong.tsx'), ...mistakesIn('wrong.vue')]);
  });

  it('take what is right and refuse each mistake in Svelte', async () => {
    const errors = await errorsOf('svelte-check --output machine', /ERROR "(\S+\.svelte)" (\d+):/g);
    assert.deepEqual(errors, mistakesIn('wrong.svelte'));
  });
});
