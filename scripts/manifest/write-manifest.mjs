import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createManifest, elementsOf } from './create-manifest.mjs';
import { editorData } from './editor-data.mjs';
import { frameworkTypes } from './framework-types.mjs';

/** Writes the manifest into dist/, with the types and the completion data that follow from it. */
export async function writeManifest(program) {
  const manifest = await createManifest(program);
  const elements = elementsOf(manifest);
  const files = {
    'custom-elements.json': manifest,
    ...editorData(elements, JSON.parse(readFileSync('package.json', 'utf8'))),
    ...frameworkTypes(elements),
  };
  mkdirSync('dist/types', { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(`dist/${name}`, typeof content === 'string' ? content : JSON.stringify(content, null, 1));
  }
}
