import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { after } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { bundledUrl } from '../../support/programs.js';

const FOLDER = fileURLToPath(new URL('..', import.meta.url));

/** The built checkout to record from. Without one, the tests compare this checkout with the recordings. */
const RECORD_FROM = process.env.ROWBIND_RECORD && resolve(process.env.ROWBIND_RECORD);

/** The package under test. */
export const PACKAGE = RECORD_FROM || join(FOLDER, '..', '..');

/** `rowbind/binding` or `rowbind/server`. This checkout's come from source, so that they need no build. */
export function importEntry(name: 'binding' | 'server') {
  if (!RECORD_FROM) return import(bundledUrl(`src/${name}/index.ts`));
  return import(pathToFileURL(join(PACKAGE, 'dist/lib', name, 'index.js')).href);
}

/** The releases that have this file. A release is a folder that is named after its commit. */
export function releasesWith(file: string) {
  return readdirSync(FOLDER)
    .filter((name) => /^[\da-f]{7}$/.test(name) && existsSync(join(FOLDER, name, file)))
    .map((name) => ({
      name,
      path: (each: string) => join(FOLDER, name, each),
      import: (each: string) => import(pathToFileURL(join(FOLDER, name, each)).href),
      recording: (each: string) => new Recording(join(FOLDER, name, each)),
    }));
}

const shorten = (text: string): string => text.replace(/(\w)\1{39,}/g, (run) => `«${run[0]}×${run.length}»`);
const expand = (text: string): string =>
  text.replace(/«(\w)×(\d+)»/g, (_, char, count) => char.repeat(count));

/** A text file of sections, each under a line `## title`. Recording adds sections, and never replaces one. */
export class Recording {
  readonly #sections = new Map<string, string[]>();
  #grown = false;

  constructor(path: string) {
    const text = existsSync(path) ? expand(readFileSync(path, 'utf8')) : '';
    for (const section of text.split(/^## /m).slice(1)) {
      const [title, ...lines] = section.trimEnd().split(/\r?\n/);
      this.#sections.set(title, lines);
    }
    after(() => {
      if (!this.#grown) return;
      const sections = [...this.#sections].map(([title, lines]) => `## ${title}\n${lines.join('\n')}\n`);
      writeFileSync(path, shorten(sections.join('\n')));
    });
  }

  /** A section's lines. While recording, one that is missing is made by `record`. */
  async section(title: string, record: () => string[] | Promise<string[]>): Promise<string[]> {
    if (RECORD_FROM && !this.#sections.has(title)) {
      this.#sections.set(title, await record());
      this.#grown = true;
    }
    const recorded = this.#sections.get(title);
    assert.ok(recorded, `"${title}" has not been recorded.`);
    return recorded;
  }
}
