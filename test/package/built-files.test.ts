import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { parseAst } from 'rollup/parseAst';

const read = (path: string): string => readFileSync(path, 'utf8');
const ownPackage = JSON.parse(read('package.json'));

describe('the built package', () => {
  it('has every file that package.json names', () => {
    const named = JSON.stringify(ownPackage);
    const paths = named.match(/(?<=:")(\.\/)?dist\/[^"]+/g)!;
    assert.ok(paths.length > 25);
    assert.deepEqual(
      paths.filter((path) => !existsSync(path)),
      [],
    );
  });

  it('keeps the elements out of the script of the built-in page', () => {
    assert.match(read('dist/rowbind-page.js'), /"\.\/rowbind\.js"/);
    assert.doesNotMatch(read('dist/rowbind-page.js'), /customElements\.define/);
  });

  it('starts with one request', () => {
    assert.deepEqual(
      parseAst(read('dist/rowbind.js')).body.filter((node) => 'source' in node && node.source),
      [],
    );
  });

  // Only the chunk that is asked for can be fetched again after a failure, not one that it imports.
  it('has no chunk that needs another', () => {
    for (const name of readdirSync('dist').filter((file) => /^rowbind-.*\.js$/.test(file))) {
      const imported = parseAst(read(`dist/${name}`)).body.flatMap((node) => node.source?.value ?? []);
      assert.deepEqual(
        imported.filter((path) => path !== './rowbind.js'),
        [],
        name,
      );
    }
  });

  it('has the source behind each module', () => {
    const modules = readdirSync('dist/lib/binding', { recursive: true }).filter((name) =>
      name.endsWith('.js'),
    );
    assert.ok(modules.length > 10);
    for (const name of modules) {
      const { sourcesContent } = JSON.parse(read(`dist/lib/binding/${name}.map`));
      assert.deepEqual(sourcesContent, [read(`src/binding/${name.replace(/js$/, 'ts')}`)]);
    }
  });

  it('names no registry in its lock file', () => {
    assert.doesNotMatch(read('package-lock.json'), /"resolved"/);
  });
});
