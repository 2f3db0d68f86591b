import { resolve } from 'node:path';
import ts from 'typescript';
import { isOurs } from '../program.mjs';
import { internalNames } from './internal-names.mjs';
import { propertyNameOf, runtimeNodes } from './syntax.mjs';

// The letters that are most frequent in minified code come first, as they cost the fewest bits.
const LETTERS = [...'etinsrolachdupfmgbvwykxjqzESTCARDMLPINOFBUVWHKGJQXYZ'];

/** The files that an entry loads at once, without an `import()`. */
function loadedWith(checker, entry, found = new Set()) {
  if (!entry || !isOurs(entry) || found.has(entry)) return found;
  found.add(entry);
  for (const { moduleSpecifier, importClause, isTypeOnly } of entry.statements) {
    if (moduleSpecifier && !isTypeOnly && !importClause?.isTypeOnly)
      loadedWith(checker, checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration, found);
  }
  return found;
}

/** Short names for the internal properties of `files`, the shortest for those that the bundle's first load uses most. */
export function shortNames(program, files, entries) {
  const { internal, taken } = internalNames(program, files, entries);
  // None is all lower case from two letters on, so none can be a name that the platform has, such as `at` or `id`.
  const capitals = LETTERS.filter((letter) => letter === letter.toUpperCase());
  const free = [...LETTERS, ...capitals.flatMap((first) => LETTERS.map((second) => first + second))].filter(
    (name) => !taken.has(name),
  );
  const first = new Map([...internal.keys()].map((name) => [name, 0]));
  for (const node of [
    ...loadedWith(program.getTypeChecker(), program.getSourceFile(resolve('src/index.ts'))),
  ].flatMap(runtimeNodes)) {
    const name = propertyNameOf(node)?.text;
    if (first.has(name)) first.set(name, first.get(name) + 1);
  }
  const byUse = [...internal].sort(
    ([a, aUses], [b, bUses]) => first.get(b) - first.get(a) || bUses - aUses || (a < b ? -1 : 1),
  );
  return new Map(byUse.slice(0, free.length).map(([name], i) => [name, free[i]]));
}

/** A TypeScript transformer that renames properties. */
export const renameProperties = (names) => (context) => {
  const { factory } = context;
  const shortOf = (name) => ts.setTextRange(factory.createIdentifier(names.get(name.text)), name);

  function visit(node) {
    if (ts.isIdentifier(node))
      return node.parent && propertyNameOf(node.parent) === node && names.has(node.text)
        ? shortOf(node)
        : node;
    const name = node.parent && propertyNameOf(node);
    // Where one identifier is both a property and a variable, they part.
    if (names.has(name?.text) && ts.isShorthandPropertyAssignment(node)) {
      const fallback = ts.visitNode(node.objectAssignmentInitializer, visit);
      return factory.createPropertyAssignment(
        shortOf(name),
        fallback ? factory.createAssignment(name, fallback) : name,
      );
    }
    if (names.has(name?.text) && ts.isBindingElement(node) && !node.propertyName)
      return factory.updateBindingElement(
        node,
        undefined,
        shortOf(name),
        name,
        ts.visitNode(node.initializer, visit),
      );
    return ts.visitEachChild(node, visit, context);
  }
  return visit;
};
