// JavaScript and TypeScript examples, against the built package's declarations.
import { join } from 'node:path';
import ts from 'typescript';
import { CHECKOUT } from '../package/tarball.js';
import { declarationOf } from './check-markup.js';
import { elementsIn } from './html-elements.js';
import type { Example, Page } from './manual.js';

const GIVEN = join(CHECKOUT, 'test/docs/given.d.ts');
const STRICT = {
  noEmit: true,
  skipLibCheck: true,
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  target: ts.ScriptTarget.ES2023,
  types: ['node'],
  strict: true,
};
/** JavaScript has no `!` and no types for parameters, so it is compiled as TypeScript that needs neither. */
const OPTIONS = { ts: STRICT, js: { ...STRICT, strictNullChecks: false, noImplicitAny: false } };

const SOURCES = "Record<string, import('rowbind/server').SourceOptions<any>>";
const CONFIG = "Omit<import('rowbind/server').EndpointOptions<any>, 'database'>";

/** The example as a module. What comes before it stays on its first line, so that line numbers hold. */
function moduleOf({ code }: Example, { examples }: Page): string {
  const body = /^\w+: \{/.test(code)
    ? `const declared: ${SOURCES} = {${code}\n};`
    : code.replace(/^export default \{/m, `const config: ${CONFIG} = {`);
  const ids = new Map(
    examples
      .filter((example) => example.language === 'html')
      .flatMap((example) => elementsIn(example.code))
      .filter(({ tag, attributes: { id = '' } }) => declarationOf(tag) && /^\w+$/.test(id))
      .filter(({ attributes: { id } }) => !new RegExp(`(const|let) ${id}\\b`).test(code))
      .map(({ tag, attributes: { id } }) => [id, `const ${id} = document.createElement('${tag}'); `]),
  );
  return [...ids.values(), body].join('');
}

export const isScript = ({ language, detail }: Example): boolean => /^(js|ts)$/.test(language) && !detail;

/** Compiles all scripts of the pages at once, and gives the errors of each. */
export function scriptErrors(pages: readonly Page[]): Map<Example, string[]> {
  // The files exist only here. They seem to lie in the checkout, where `rowbind` means the package itself.
  const files = new Map<string, { example: Example; text: string }>();
  for (const page of pages) {
    for (const example of page.examples.filter(isScript)) {
      const name = example.file?.replace(/js$/, 'ts') ?? `${example.line}.ts`;
      files.set(join(CHECKOUT, `${page.path}.examples`, name), { example, text: moduleOf(example, page) });
    }
  }
  const host = ts.createCompilerHost(STRICT);
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
  host.directoryExists = (path) => path.includes('.md.examples') || ts.sys.directoryExists(path);
  host.readFile = (path) => files.get(path)?.text ?? ts.sys.readFile(path);
  const parsed = new Map<string, ts.SourceFile | undefined>();
  const { getSourceFile } = host;
  host.getSourceFile = (path, ...rest) =>
    parsed.get(path) ?? parsed.set(path, getSourceFile(path, ...rest)).get(path);
  const [js, typed] = [OPTIONS.js, OPTIONS.ts].map((options) =>
    ts.createProgram([GIVEN, ...files.keys()], options, host),
  );

  return new Map(
    [...files].map(([path, { example }]) => {
      const program = example.language === 'js' ? js : typed;
      const file = program.getSourceFile(path)!;
      const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
        ({ start, messageText }) => {
          const line = example.line + 1 + file.getLineAndCharacterOfPosition(start!).line;
          return `${example.page}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
        },
      );
      return [example, errors];
    }),
  );
}
