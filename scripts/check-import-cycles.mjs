// Fails if modules of src import each other in a circle, and prints the circles.
// Every import counts: of types, re-exports and `import()` too.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import ts from 'typescript';

const files = readdirSync('src', { recursive: true })
  .map((name) => posix.join('src', ...name.split(sep)))
  .filter((file) => file.endsWith('.ts'))
  .sort();

function importsOf(file) {
  const specifiers = [];
  const visit = (node) => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) specifiers.push(node.moduleSpecifier);
    else if (ts.isImportTypeNode(node)) specifiers.push(node.argument.literal);
    else if (node.expression?.kind === ts.SyntaxKind.ImportKeyword) specifiers.push(node.arguments?.[0]);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));
  return specifiers
    .filter((specifier) => specifier?.text?.startsWith('.'))
    .map(({ text }) => posix.join(posix.dirname(file), text.replace(/\.js$/, '.ts')));
}

const imports = new Map(files.map((file) => [file, importsOf(file)]));

/** The shortest chain of imports from a file back to itself, found breadth first. */
function shortestCycle(start) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    for (const next of imports.get(file) ?? []) {
      if (next === start) return chain;
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return undefined;
}

const reported = new Set();
for (const cycle of files.map(shortestCycle).sort((a, b) => a.length - b.length)) {
  if (!cycle || reported.has(cycle[0])) continue;
  for (const file of cycle) reported.add(file);
  console.error(`Import circle:\n  ${[...cycle, cycle[0]].join('\n  → ')}`);
  process.exitCode = 1;
}
