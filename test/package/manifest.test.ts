import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import ts from 'typescript';
import { elementsOf } from '../../scripts/manifest/create-manifest.mjs';

const require = createRequire(import.meta.url);
const manifest = require('rowbind/custom-elements.json');
const elements = elementsOf(manifest);
const named = (items, name: string) => items.find((item) => item.name === name);
const built = (name: string) => JSON.parse(readFileSync(`dist/${name}`, 'utf8'));

describe('custom-elements.json', () => {
  it('fits the schema of the format', () => {
    const schema = require.resolve('custom-elements-manifest/schema.d.ts').replace(/\.d\.ts$/, '');
    // The format defines a field's `attribute`, but its `Package` type forgets it.
    const json = JSON.stringify(manifest, (key, value) => (key === 'attribute' ? undefined : value));
    const code = `import type { Package } from ${JSON.stringify(schema)};
      export const manifest: Package = ${json};`;
    const options = { strict: true, types: [], lib: ['lib.es5.d.ts'] };
    const host = ts.createCompilerHost(options);
    const { readFile } = host;
    host.readFile = (name) => (name === 'manifest.ts' ? code : readFile(name));
    const program = ts.createProgram(['manifest.ts'], options, host);
    const problems = ts.getPreEmitDiagnostics(program, program.getSourceFile('manifest.ts'));
    assert.deepEqual(
      problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
      [],
    );
  });

  it('has the attributes that each element observes', async () => {
    assert.equal(elements.length, 11);
    for (const {
      path,
      declarations: [{ name, attributes }],
    } of manifest.modules) {
      const observed = (await import(`rowbind/${path}`))[name].observedAttributes.filter(
        (one) => one !== 'id',
      );
      assert.deepEqual(attributes.map((attribute) => attribute.name).sort(), observed.sort(), name);
    }
  });

  it('gives types and defaults, and leaves out what is internal', () => {
    const [source, table] = ['DataSource', 'DataTable'].map((name) => named(elements, name));
    const facts = ({ fieldName, type, default: fallback }) => [fieldName, type.text, fallback];
    assert.deepEqual(facts(named(source.attributes, 'auto-edit')), ['autoEdit', 'boolean', 'true']);
    assert.deepEqual(facts(named(table.attributes, 'readonly')), ['readOnly', 'boolean', 'false']);
    assert.deepEqual(facts(named(table.attributes, 'date-format')), [
      'dateFormat',
      "'local' | 'iso' | 'text'",
      "'local'",
    ]);
    assert.equal(named(source.members, 'rowCount').readonly, true);
    assert.equal(named(source.members, 'save').return.type.text, 'Promise<boolean>');
    assert.equal(named(source.events, 'data-error').type.text, 'CustomEvent<{ error: DataError }>');
    for (const name of ['cursor', 'connectedCallback', 'render'])
      assert.equal(named(source.members, name), undefined);
  });

  it('describes every member', () => {
    const undescribed = elements.flatMap(({ name, members }) =>
      members.filter(({ description }) => !description).map((member) => `${name}.${member.name}`),
    );
    assert.deepEqual(undescribed, []);
  });
});

describe('the data for editors', () => {
  it('completes tags, attributes, their words, CSS properties and parts in VS Code', () => {
    const { attributes } = named(built('vscode.html-custom-data.json').tags, 'data-table');
    assert.deepEqual(named(attributes, 'date-format').values, [
      { name: 'local' },
      { name: 'iso' },
      { name: 'text' },
    ]);
    assert.deepEqual(named(attributes, 'sortable').values, [{ name: 'off' }]);
    assert.equal(named(attributes, 'readonly').valueSet, 'v');
    const { properties, pseudoElements } = built('vscode.css-custom-data.json');
    assert.ok(named(properties, '--rowbind-accent') && named(pseudoElements, '::part(cell)'));
  });

  it('has the same elements as web-types', () => {
    const { html } = built('web-types.json').contributions;
    assert.deepEqual(
      html.elements.map(({ name }) => name),
      elements.map(({ tagName }) => tagName),
    );
    assert.ok(named(named(html.elements, 'data-source').js.events, 'current-change'));
  });
});
