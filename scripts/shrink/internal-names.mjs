// Finds the property names that may be shortened. A name is renamed everywhere or nowhere, so our own code always
// agrees with itself. What has to be ruled out is that other code sees the name, or that it is spelled at run time,
// and one doubtful use keeps it.
import ts from 'typescript';
import { isOurs, unalias } from '../program.mjs';
import { isOpaque, KeptNames, partsOf } from './kept-names.mjs';
import { propertyNameOf, runtimeNodes } from './syntax.mjs';

/** The properties that a use of a name stands for. A declaration is no use. */
function symbolsOf(checker, node, name) {
  if (ts.isPropertyAccessExpression(node)) return [checker.getSymbolAtLocation(name)];
  if (ts.isBindingElement(node))
    return [checker.getNonNullableType(checker.getTypeAtLocation(node.parent)).getProperty(name.text)];
  if (!ts.isObjectLiteralExpression(node.parent) || !ts.isAssignmentTarget(node.parent)) return [];
  return [checker.getPropertySymbolOfDestructuringAssignment(name)];
}

/** Whether an expression goes where nothing can list its names, whatever type is expected there. */
function isOnlyHeld(checker, node) {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return !parent.type;
  // The whole is judged in the place of its operands.
  if (ts.isBinaryExpression(parent)) return !ts.isAssignmentOperator(parent.operatorToken.kind);
  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) return true;
  if (!ts.isCallExpression(parent) || parent.arguments[0] !== node) return false;
  const callee = parent.expression;
  if (!ts.isPropertyAccessExpression(callee)) return callee.getText() === 'Boolean';
  return /^Weak(Map|Set)$/.test(checker.getTypeAtLocation(callee.expression).symbol?.name);
}

/** Keeps the names that a node could spell or list at run time. */
function keepReflected(checker, kept, node) {
  const typeOf = checker.getTypeAtLocation;
  const keepKey = (object, key) => {
    const keys = partsOf(checker.getBaseConstraintOfType(typeOf(key)) ?? typeOf(key));
    if (keys.every((type) => type.isStringLiteral())) for (const { value } of keys) kept.add(value);
    else kept.addMembers(typeOf(object));
  };
  if (ts.isStringLiteralLike(node)) kept.add(node.text);
  if (ts.isElementAccessExpression(node)) keepKey(node.expression, node.argumentExpression);
  if (ts.isComputedPropertyName(node) && ts.isObjectLiteralExpression(node.parent.parent)) {
    const expected = checker.getContextualType(node.parent.parent);
    if (expected) kept.addMembers(expected);
  }
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword)
    keepKey(node.right, node.left);
  if (ts.isForInStatement(node)) kept.addMembers(typeOf(node.expression));
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
  const callee = node.expression.getText();
  if (/^Object\.(defineProperty|hasOwn)$/.test(callee)) keepKey(...node.arguments);
  else if (/^(Object|Reflect|JSON)\.\w+$/.test(callee)) {
    for (const type of node.arguments.map(typeOf)) {
      kept.addMembers(type);
      kept.addData(type);
    }
  }
}

/** Keeps the names that a node shares with code that is not ours. */
function keepShared(program, kept, node) {
  const checker = program.getTypeChecker();
  const typeOf = checker.getTypeAtLocation;
  // An assertion or a guard may describe an object that someone else made.
  if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) kept.addData(typeOf(node.type));
  if (ts.isFunctionLike(node) && node.type && ts.isTypePredicateNode(node.type) && node.type.type)
    if (node.parameters.some((parameter) => partsOf(typeOf(parameter)).some(isOpaque)))
      kept.addData(typeOf(node.type.type));
  if (ts.isCallOrNewExpression(node) && node.typeArguments) {
    const callee = checker.getResolvedSignature(node)?.declaration;
    if (callee && !isOurs(callee) && ts.isCallExpression(node))
      for (const type of node.typeArguments) kept.addData(typeOf(type));
  }
  if (ts.isClassLike(node)) {
    const type = checker.getDeclaredTypeOfSymbol(node.symbol);
    for (const base of checker.getBaseTypes(type)) kept.addFlow(type, base);
    // The browser calls members of an element that no type lists, and lit's classes have short names of their own.
    const isLits = ({ declarations = [] }) =>
      declarations.some((member) => /node_modules\/@?lit/.test(member.getSourceFile().fileName));
    if (type.getProperty('localName') || type.getProperties().some(isLits))
      for (const member of node.members) kept.add(propertyNameOf(member)?.text);
  }
  if (ts.isExpression(node) && ts.isInExpressionContext(node) && !isOnlyHeld(checker, node)) {
    const expected = checker.getContextualType(node);
    if (expected) kept.addFlow(typeOf(node), expected);
  }
}

/**
 * `internal` has the names of the properties that only `files` know, each with its number of uses, and `taken` every
 * name that is in use. `entries` are the files whose exports users have.
 */
export function internalNames(program, files, entries) {
  const checker = program.getTypeChecker();
  const kept = new KeptNames(checker, files);
  const uses = new Map();
  const nodes = files.flatMap(runtimeNodes);

  for (const node of nodes) {
    const name = propertyNameOf(node);
    if (name) uses.set(name.text, (uses.get(name.text) ?? 0) + 1);
    if (name && !symbolsOf(checker, node, name).every((symbol) => kept.isInternal(symbol)))
      kept.add(name.text);
    if (ts.isParameterPropertyDeclaration(node, node.parent)) kept.add(node.name.text);
    keepReflected(checker, kept, node);
    keepShared(program, kept, node);
  }

  for (let known; known !== kept.leakyGenerics.size;) {
    known = kept.leakyGenerics.size;
    for (const call of nodes.filter(ts.isCallOrNewExpression)) {
      const callee = checker.getResolvedSignature(call)?.declaration;
      if (callee && isOurs(callee) && [callee, callee.parent].some((node) => kept.leakyGenerics.has(node)))
        for (const argument of call.arguments ?? []) kept.addData(checker.getTypeAtLocation(argument));
    }
  }

  // What the rest of the program imports is as good as public.
  const others = program.getSourceFiles().filter((file) => isOurs(file) && !files.includes(file));
  const imported = others
    .flatMap((file) => file.statements.filter(ts.isImportDeclaration))
    .filter(({ moduleSpecifier }) =>
      files.includes(checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration),
    )
    .flatMap(runtimeNodes)
    .filter(ts.isIdentifier)
    .map(checker.getSymbolAtLocation);
  const exported = entries.flatMap((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(entry)));
  for (const symbol of [...exported, ...imported].map((alias) => unalias(checker, alias))) {
    kept.addPublic(checker.getDeclaredTypeOfSymbol(symbol));
    if (symbol.flags & ts.SymbolFlags.Value) kept.addPublic(checker.getTypeOfSymbol(symbol));
  }
  for (const node of others.flatMap(runtimeNodes).filter(ts.isPropertyAccessExpression))
    if (kept.isInternal(checker.getSymbolAtLocation(node.name))) kept.add(node.name.text);

  return {
    internal: new Map([...uses].filter(([name]) => !kept.has(name))),
    taken: new Set([...kept, ...uses.keys()]),
  };
}
