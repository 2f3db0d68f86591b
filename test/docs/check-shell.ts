import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCommandLine } from '../../src/cli/command-line.js';
import { CHECKOUT } from '../package/tarball.js';
import { checkRequest } from './check-protocol.js';

/** Commands that say nothing about Rowbind. */
const PLAIN = /^(cd|mkdir|git clone|npm (init|pack|ci))\b/;

const manifestIn = (folder) => JSON.parse(readFileSync(join(CHECKOUT, folder, 'package.json'), 'utf8'));

/** The simple commands of a script, each as its words, without comments and leading `NAME=value`s. */
export function commandsOf(script: string): string[][] {
  return script
    .replaceAll('\\\n', ' ')
    .split('\n')
    .flatMap((line) => {
      const commands: string[][] = [[]];
      for (const [word] of line.matchAll(/(?:'[^']*'|"[^"]*"|[^\s'"])+/g)) {
        const words = commands.at(-1)!;
        if (word.startsWith('#')) break;
        if (word === '&&') commands.push([]);
        else if (words.length || !/^[A-Z_]+=/.test(word)) words.push(word.replace(/^(['"])(.*)\1$/, '$2'));
      }
      return commands.filter((words) => words.length);
    });
}

function checkNpm(words: string[]): void {
  const [folder, verb, ...rest] = words[0] === '--prefix' ? words.slice(1) : ['.', ...words];
  const { name, version, scripts } = manifestIn(folder);
  if (verb === 'install') {
    for (const file of rest.filter((word) => word.endsWith('.tgz'))) {
      assert.ok(file.endsWith(`${name}-${version}.tgz`), `npm pack does not write ${file}.`);
    }
    return;
  }
  const script = verb === 'run' ? rest[0] : verb;
  assert.ok(Object.hasOwn(scripts, script), `There is no script "${script}".`);
  for (const path of rest.filter((word) => word.startsWith('test/'))) {
    assert.ok(existsSync(join(CHECKOUT, path)), `There is no ${path}.`);
  }
}

export function checkShell(script: string): void {
  for (const words of commandsOf(script)) {
    const [program, ...args] = words[0] === 'npx' ? words.slice(1) : words;
    if (PLAIN.test(words.join(' '))) continue;
    if (program === 'rowbind') parseCommandLine(args);
    else if (program === 'npm') checkNpm(args);
    else if (program === 'curl') checkRequest(JSON.parse(args[args.indexOf('-d') + 1]));
    else {
      const file = program === 'node' ? args[0] : program;
      assert.ok(existsSync(join(CHECKOUT, file)), `No check covers the command "${words.join(' ')}".`);
    }
  }
}
