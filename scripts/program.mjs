import { resolve } from 'node:path';
import ts from 'typescript';

/** The TypeScript program of src/. The build, the manifest and the list of public names all read this one. */
export function createProgram() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
  return ts.createProgram(fileNames, options);
}

/** Whether a node is in our own source, as opposed to a library's declarations. */
export const isOurs = (node) => !node.getSourceFile().isDeclarationFile;

/** The symbol behind an import or a re-export. */
export const unalias = (checker, symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** What a source file exports, by name. */
export function exportsOf(program, path) {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(resolve(path)));
  return new Map(checker.getExportsOfModule(module).map((symbol) => [symbol.name, unalias(checker, symbol)]));
}

/** Whether a declaration is left out of the shipped types, or out of their users' reach. */
export function isHidden(declaration) {
  return (
    Boolean(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) ||
    Boolean(declaration.name && ts.isPrivateIdentifier(declaration.name)) ||
    ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === 'internal')
  );
}

/** The members of a type that we declare and that a user can reach. */
export function publicMembers(checker, type) {
  return checker
    .getPropertiesOfType(type)
    .filter(({ declarations = [] }) => declarations.some((node) => isOurs(node) && !isHidden(node)))
    .filter(({ name }) => !name.startsWith('__@'));
}
