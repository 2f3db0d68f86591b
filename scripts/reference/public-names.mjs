// Every name that users may rely on, one to a line.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { exportsOf, isHidden, isOurs, publicMembers } from '../program.mjs';

function elementNames({ tagName, attributes, members, events, slots, cssParts, cssProperties, cssStates }) {
  const names = (kind, items) => items.map(({ name }) => `<${tagName}> ${kind} ${name || '(default)'}`);
  // A part's text names the parts that go with it, as in "also `current`".
  const furtherParts = cssParts.flatMap(({ description }) =>
    [...description.matchAll(/`([a-z-]+)`/g)].map(([, name]) => ({ name })),
  );
  return [
    `<${tagName}>`,
    ...names('attribute', attributes),
    ...names(
      'property',
      members.filter(({ kind }) => kind === 'field'),
    ),
    ...names(
      'method',
      members.filter(({ kind }) => kind === 'method'),
    ),
    ...names('event', events),
    ...names('slot', slots),
    ...names('part', [...cssParts, ...furtherParts]),
    ...names('state', cssStates),
    ...cssProperties.map(({ name }) => `css ${name}`),
  ];
}

/**
 * Makes a function that lists the members and the fixed words inside a type, each by its path, such as
 * `SourceOptions.tables.key`. It stops at the types in `named`, which are listed under their own names.
 */
function pathLister(checker, named) {
  const isNamed = (type) => named.has(type.aliasSymbol) || named.has(type.symbol);
  const isSameUnion = (a, b) =>
    a.isUnion() && b.isUnion() && checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a);
  /** Whether a member comes from a named type, as those of `Partial<Limits>` do. */
  const isBorrowed = (member, type) =>
    member.declarations.every(({ parent }) => parent.symbol !== type.symbol && named.has(parent.symbol));

  function inside(type, path, within) {
    if (type.isStringLiteral()) return [`${path} '${type.value}'`];
    if (within.some((outer) => outer === type || isSameUnion(outer, type))) return [];
    const below = (inner, name = '') =>
      isNamed(checker.getNonNullableType(inner)) ? [] : inside(inner, path + name, [...within, type]);
    if (type.isUnionOrIntersection())
      return (type.origin?.types ?? type.types).flatMap((part) => below(part));
    if (!(type.flags & ts.TypeFlags.Object)) return [];
    const held = type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()].filter(
      ({ declaration }) => declaration && isOurs(declaration) && !isHidden(declaration),
    );
    return [
      ...[...held, ...checker.getIndexInfosOfType(type).map((index) => index.type)].flatMap((inner) =>
        below(inner),
      ),
      ...publicMembers(checker, type)
        .filter(({ name }) => !/^(add|remove)EventListener$/.test(name))
        .filter((member) => !isBorrowed(member, type))
        .flatMap((member) => [
          `${path}.${member.name}`,
          ...below(checker.getTypeOfSymbol(member), `.${member.name}`),
        ]),
      ...signatures.flatMap((signature) => [
        ...signature.parameters.flatMap((parameter, i) =>
          below(checker.getTypeOfSymbol(parameter), `(${i + 1})`),
        ),
        ...below(signature.getReturnType(), '()'),
      ]),
    ];
  }
  return (type, path) => inside(type, path, []);
}

function packageNames(program, elements) {
  const checker = program.getTypeChecker();
  const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports).map(
    ([path, { types }]) => {
      const source = /^\.\/dist\/lib\/(.+)\.d\.ts$/.exec(types)?.[1];
      return [`rowbind${path.slice(1)}`, source ? exportsOf(program, `src/${source}.ts`) : new Map()];
    },
  );
  const symbols = new Set(entries.flatMap(([, exported]) => [...exported.values()]));
  const pathsIn = pathLister(checker, symbols);

  const pathsOf = (symbol) => {
    const element = elements.find(({ name }) => name === symbol.name);
    const paths = pathsIn(checker.getDeclaredTypeOfSymbol(symbol), symbol.name);
    // An element's members are listed under its tag, and the rest of its class is lit's. What they take is listed here.
    if (element)
      return paths.filter((path) =>
        element.members.some(({ name }) => new RegExp(`^\\w+\\.${name}[.( ]`).test(path)),
      );
    return symbol.flags & ts.SymbolFlags.Value
      ? [...paths, ...pathsIn(checker.getTypeOfSymbol(symbol), symbol.name)]
      : paths;
  };
  return [
    ...entries.flatMap(([entry, exported]) => [
      `import ${entry}`,
      ...[...exported.keys()].map((name) => `import ${entry} ${name}`),
    ]),
    ...[...symbols].flatMap(pathsOf).map((path) => `member ${path}`),
  ];
}

/** The operations, and the shapes that they share, which are under the names of their types. */
function wireNames(program) {
  const checker = program.getTypeChecker();
  const shapes = ['messages', 'wire', 'filter']
    .flatMap((name) => [...exportsOf(program, `src/protocol/${name}.ts`).values()])
    .filter(({ flags, name }) => flags & ts.SymbolFlags.Type && name !== 'AnyRequest');
  const pathsIn = pathLister(checker, new Set(shapes));
  return shapes
    .flatMap((shape) => pathsIn(checker.getDeclaredTypeOfSymbol(shape), shape.name))
    .map((path) => `wire ${path.replace(/^Operations\./, '')}`);
}

function commandLineNames(program) {
  const checker = program.getTypeChecker();
  const { locals } = program.getSourceFile(resolve('src/cli/command-line.ts'));
  const help = checker.getTypeOfSymbol(exportsOf(program, 'src/cli/help.ts').get('HELP')).value;
  const flags = checker.getTypeOfSymbol(locals.get('FLAGS')).getProperties();
  const shortOf = (flag) => checker.getTypeOfSymbol(flag).getProperty('short');
  return [
    ...[...help.matchAll(/\browbind (\w+)/g)].map(([, name]) => `cli ${name}`),
    ...flags.map(({ name }) => `cli --${name}`),
    ...flags
      .flatMap((flag) => shortOf(flag) ?? [])
      .map((short) => `cli -${checker.getTypeOfSymbol(short).value}`),
    ...[...help.matchAll(/\bat (\/[\w.]*\w|\/)/g)].map(([, path]) => `route ${path}`),
  ];
}

/** The names, sorted. `elements` are those of the manifest. */
export function publicNames(program, elements) {
  const names = [
    ...elements.flatMap(elementNames),
    ...packageNames(program, elements),
    ...wireNames(program),
    ...commandLineNames(program),
  ];
  return [...new Set(names)].sort();
}
