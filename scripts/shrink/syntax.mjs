import ts from 'typescript';

/** The identifier by which a node names a property, if it does. */
export function propertyNameOf(node) {
  const name = ts.isBindingElement(node)
    ? ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken && (node.propertyName ?? node.name)
    : (ts.isPropertyAccessExpression(node) || ts.isObjectLiteralElement(node) || ts.isClassElement(node)) &&
      node.name;
  return name && ts.isIdentifier(name) ? name : undefined;
}

function isErased(node) {
  if (ts.isTypeNode(node)) return !ts.isExpressionWithTypeArguments(node);
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** The nodes of a file that are still there at run time. */
export function runtimeNodes(file) {
  const nodes = [];
  const visit = (node) => void (isErased(node) || (nodes.push(node), node.forEachChild(visit)));
  visit(file);
  return nodes;
}
