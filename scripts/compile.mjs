import { chmodSync } from 'node:fs';
import ts from 'typescript';

/** Type-checks the program and writes dist/lib. Returns false, having printed them, if there are errors. */
export function compile(program) {
  const problems = [...ts.getPreEmitDiagnostics(program)];
  if (!problems.length) problems.push(...program.emit().diagnostics);
  if (problems.length) {
    const host = { ...ts.sys, getCanonicalFileName: (name) => name, getNewLine: () => '\n' };
    console.error(ts.formatDiagnostics(problems, host));
    return false;
  }
  chmodSync('dist/lib/cli/main.js', 0o755);
  return true;
}
