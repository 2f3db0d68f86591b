// The Custom Elements Manifest. Types and comments come from the type checker. Attributes and defaults come from the
// built classes, as they are declared through helpers and loops that no reading of the syntax would follow.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { LitElement } from 'lit';
import ts from 'typescript';
import { exportsOf, isOurs, publicMembers } from '../program.mjs';
import { descriptionOf, tagsOf } from './class-comment.mjs';
import { typeWriter } from './type-text.mjs';

const isInherited = (name) => name in LitElement.prototype || /^(add|remove)EventListener$/.test(name);

/** The default of a property that has one. Not every element can be constructed without a DOM. */
function defaultOf(Element, name) {
  for (const create of [() => Object.create(Element.prototype), () => new Element()]) {
    try {
      const value = create()[name];
      return typeof value === 'string' ? `'${value}'` : JSON.stringify(value ?? undefined);
    } catch {
      continue;
    }
  }
}

function describer(program) {
  const checker = program.getTypeChecker();
  const exported = exportsOf(program, 'src/index.ts');
  const write = typeWriter(checker, exported);
  const typeOf = (node) => ({
    text: node.type
      ? write(node.type)
      : checker.typeToString(checker.getTypeAtLocation(node), node, ts.TypeFormatFlags.NoTruncation),
  });

  const lineOf = (type) => [
    type,
    ...checker
      .getBaseTypes(type)
      .filter(({ symbol }) => symbol?.declarations.some(isOurs))
      .flatMap(lineOf),
  ];

  const parameter = (node) => ({
    name: ts.isIdentifier(node.name) ? node.name.text : 'options',
    type: typeOf(node),
    optional: Boolean(node.questionToken ?? node.initializer) || undefined,
    default: node.initializer?.getText(),
  });

  function member(symbol, Element) {
    const { name } = symbol;
    const [node] = symbol.declarations;
    const description = descriptionOf(checker, symbol) || undefined;
    const settings = Element.elementProperties.get(name);
    const type = checker.getTypeOfSymbol(symbol);
    const signature = !settings && type.getCallSignatures()[0]?.declaration;
    if (signature) {
      const parameters = signature.parameters.map(parameter);
      return { kind: 'method', name, description, parameters, return: { type: typeOf(signature) } };
    }
    const field = { kind: 'field', name, description, type: typeOf(node) };
    if (!settings) return { ...field, readonly: !symbol.declarations.some(ts.isSetAccessor) || undefined };
    const { attribute = true } = settings;
    return {
      ...field,
      default: defaultOf(Element, name),
      attribute: attribute === true ? name.toLowerCase() : attribute || undefined,
    };
  }

  /** The events of `DataSource` have their types in `SourceEventMap`, and so on. One that is not there is plain. */
  function event({ name, description }, className) {
    const map = exported.get(`${className.replace(/^Data/, '')}EventMap`);
    const entry = map && checker.getDeclaredTypeOfSymbol(map).getProperty(name);
    if (!entry) return { name, description, type: { text: 'Event' } };
    const references = [{ name: map.name, package: 'rowbind' }];
    return { name, description, type: { ...typeOf(entry.valueDeclaration), references } };
  }

  return (name, tagName, Element) => {
    const symbol = exported.get(name);
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const members = publicMembers(checker, type)
      .filter((property) => !isInherited(property.name))
      .map((property) => member(property, Element));
    return {
      kind: 'class',
      customElement: true,
      name,
      tagName,
      description: descriptionOf(checker, symbol),
      superclass: { name: 'ReactiveElement', package: 'lit' },
      members,
      attributes: members
        .filter(({ attribute }) => attribute)
        .map(({ attribute, name: fieldName, description, type, default: fallback }) => ({
          name: attribute,
          fieldName,
          description,
          type,
          default: fallback,
        })),
      events: tagsOf(symbol, 'fires', 'event').map((tag) => event(tag, name)),
      slots: tagsOf(symbol, 'slot'),
      cssParts: tagsOf(symbol, 'csspart'),
      cssProperties: lineOf(type).flatMap((ancestor) => tagsOf(ancestor.symbol, 'cssproperty')),
      cssStates: tagsOf(symbol, 'cssstate'),
    };
  };
}

/** Describes every element that package.json exports. dist/lib must be built. */
export async function createManifest(program) {
  const describe = describer(program);
  const modules = [];
  for (const [entry, target] of Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)) {
    const tagName = /^\.\/elements\/(.+)\.js$/.exec(entry)?.[1];
    if (!tagName) continue;
    const classes = Object.entries(await import(pathToFileURL(target.default)));
    const [name, Element] = classes.find(([, value]) => value === customElements.get(tagName));
    const path = entry.slice(2);
    const declaration = { name, module: path };
    modules.push({
      kind: 'javascript-module',
      path,
      declarations: [describe(name, tagName, Element)],
      exports: [
        { kind: 'js', name, declaration },
        { kind: 'custom-element-definition', name: tagName, declaration },
      ],
    });
  }
  return { schemaVersion: '2.1.0', modules };
}

/** The elements of a manifest. */
export const elementsOf = (manifest) => manifest.modules.flatMap(({ declarations }) => declarations);
