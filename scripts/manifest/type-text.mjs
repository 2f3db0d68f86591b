import ts from 'typescript';
import { isHidden, isOurs, unalias } from '../program.mjs';

/**
 * Makes a function that writes a type as the source does, but spells out each of our names that `exported` lacks,
 * since a reader has nowhere to look it up.
 */
export function typeWriter(checker, exported) {
  function spelledOut(reference, within) {
    const symbol = unalias(checker, checker.getSymbolAtLocation(reference.typeName));
    const [declaration] = symbol.declarations;
    if (!isOurs(declaration) || declaration.typeParameters) return undefined;
    if (exported.get(symbol.name) === symbol || within.includes(symbol)) return undefined;
    const inner = (node) => write(node, [...within, symbol]);
    if (ts.isInterfaceDeclaration(declaration)) {
      const members = checker
        .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
        .map(({ declarations }) => declarations[0])
        .filter((member) => !isHidden(member));
      return `{ ${members.map(inner).join(' ').replace(/;$/, '')} }`;
    }
    if (!ts.isTypeAliasDeclaration(declaration)) return undefined;
    const { parent } = reference;
    const needsBrackets = ts.isFunctionTypeNode(declaration.type)
      ? ts.isUnionTypeNode(parent) || ts.isArrayTypeNode(parent)
      : ts.isUnionTypeNode(declaration.type) && ts.isArrayTypeNode(parent);
    return needsBrackets ? `(${inner(declaration.type)})` : inner(declaration.type);
  }

  function write(node, within = []) {
    const spelled = ts.isTypeReferenceNode(node) && spelledOut(node, within);
    if (spelled) return spelled;
    const children = node.getChildren().filter((child) => !ts.isJSDoc(child));
    if (!children.length) return node.getText();
    const gap = (child, i) => (i && child.getStart() > children[i - 1].end ? ' ' : '');
    return children.map((child, i) => gap(child, i) + write(child, within)).join('');
  }

  return (node) =>
    write(node)
      .replace(/\breadonly (?=[\w']+\??:)|^\| /g, '')
      .replace(/([(<]) |,? (?=[)>])|;(?= })/g, '$1');
}
