import { chmodSync } from 'node:fs';
import ts from 'typescript';

/** In a declaration, a destructured parameter could name a member that has been left out as internal. */
const nameParameters = (context) =>
  function visit(node, parameters = []) {
    if (!ts.isObjectBindingPattern(node))
      return ts.visitEachChild(node, (child) => visit(child, node.parameters ?? parameters), context);
    const number = parameters.findIndex(({ name }) => name === node) + 1;
    return context.factory.createIdentifier(number === parameters.length ? 'options' : `argument${number}`);
  };

/** Type-checks the program and writes dist/lib. Returns false, having printed them, if there are errors. */
export function compile(program) {
  const problems = [
    ...program.getOptionsDiagnostics(),
    ...program.getSyntacticDiagnostics(),
    ...program.getSemanticDiagnostics(),
  ];
  const transformers = { afterDeclarations: [nameParameters] };
  if (!problems.length)
    problems.push(...program.emit(undefined, undefined, undefined, false, transformers).diagnostics);
  if (problems.length) {
    const host = { ...ts.sys, getCanonicalFileName: (name) => name, getNewLine: () => '\n' };
    console.error(ts.formatDiagnostics(problems, host));
    return false;
  }
  chmodSync('dist/lib/cli/main.js', 0o755);
  return true;
}
