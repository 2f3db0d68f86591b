import { transformSync } from 'esbuild';

function* constants(node) {
  if (node?.type === 'VariableDeclaration' && node.kind === 'const') yield node;
  for (const child of Object.values(node ?? {})) if (typeof child === 'object') yield* constants(child);
}

/**
 * A rollup plugin to run before terser, for what terser leaves. esbuild gives each class the same few `#private`
 * names, which gzip rewards, and declarations can be joined once all are `let`.
 */
export const minifyChunks = () => ({
  name: 'minify-chunks',
  renderChunk(code) {
    const characters = code.split('');
    for (const { start } of constants(this.parse(code))) characters.splice(start, 5, ...'let  ');
    return transformSync(characters.join(''), { minify: true, format: 'esm', charset: 'utf8' }).code;
  },
});
