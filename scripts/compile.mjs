import { chmodSync } from 'node:fs';
import { relative, sep } from 'node:path';
import ts from 'typescript';
import { isOurs } from './program.mjs';
import { minifyTemplates } from './shrink/minify-templates.mjs';
import { renameProperties, shortNames } from './shrink/shorten-names.mjs';

const ENTRIES = /^src\/(index|binding\/index|elements\/(data-[a-z]+)\/\2)\.ts$/;

const pathOf = ({ fileName }) => relative('.', fileName).replaceAll(sep, '/');

/** In a declaration, a destructured parameter could name a member that has been left out as internal. */
const nameParameters = (context) =>
  function visit(node, parameters = []) {
    if (!ts.isObjectBindingPattern(node))
      return ts.visitEachChild(node, (child) => visit(child, node.parameters ?? parameters), context);
    const number = parameters.findIndex(({ name }) => name === node) + 1;
    return context.factory.createIdentifier(number === parameters.length ? 'options' : `argument${number}`);
  };

function writeWithoutMap(path, text) {
  if (!path.endsWith('.map')) ts.sys.writeFile(path, text.replace(/\/\/# sourceMappingURL=.*$/, ''));
}

/**
 * Writes dist/lib. What runs in a page is made small here, so that it is small in a user's own bundle too. Its source
 * maps hold the source, with the names in full.
 */
function emit(program) {
  const ours = program.getSourceFiles().filter(isOurs);
  const inPage = ours.filter((file) => /^src\/(binding\/|elements\/|index\.ts)/.test(pathOf(file)));
  const names = shortNames(
    program,
    inPage,
    ours.filter((file) => ENTRIES.test(pathOf(file))),
  );
  return ours.flatMap((file) => {
    const [write, before] = inPage.includes(file)
      ? [undefined, [renameProperties(names), minifyTemplates]]
      : [writeWithoutMap, [minifyTemplates]];
    return program.emit(file, write, undefined, false, { before, afterDeclarations: [nameParameters] })
      .diagnostics;
  });
}

/** Type-checks the program and writes dist/lib. Returns false, having printed them, if there are errors. */
export function compile(program) {
  const problems = [
    ...program.getOptionsDiagnostics(),
    ...program.getSyntacticDiagnostics(),
    ...program.getSemanticDiagnostics(),
  ];
  if (!problems.length) problems.push(...emit(program));
  if (problems.length) {
    const host = { ...ts.sys, getCanonicalFileName: (name) => name, getNewLine: () => '\n' };
    console.error(ts.formatDiagnostics(problems, host));
    return false;
  }
  chmodSync('dist/lib/cli/main.js', 0o755);
  return true;
}
