import ts from 'typescript';
import { isHidden, isOurs } from '../program.mjs';

const { ObjectFlags, SymbolFlags, TypeFlags } = ts;

/** The language reads these from any object, with no type to say so. */
const IMPLICIT = 'then toJSON next return throw done value handleEvent length prototype'.split(' ');

export const partsOf = (type) => (type.isUnionOrIntersection() ? type.types.flatMap(partsOf) : [type]);
const isInstance = (type) => type.symbol?.flags & SymbolFlags.Class;
const signatureOf = (type) => type.getCallSignatures()[0];

/** Whether a type says nothing of the names in its values, so that code which has one can only list them. */
export const isOpaque = (type) =>
  type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive) ||
  (type.flags & TypeFlags.Object &&
    (type.getStringIndexType() || !(type.getProperties().length || signatureOf(type))));

/** The property names that must stay as they are, and the ways in which a type's names come to be among them. */
export class KeptNames extends Set {
  /** The functions and classes that let a value of a type parameter be seen, and so whatever they are given. */
  leakyGenerics = new Set();
  #checker;
  #files;
  #seenAsData = new Set();
  #seenAsPublic = new Set();
  #compared = new Map();

  constructor(checker, files) {
    super([...IMPLICIT, ...Object.getOwnPropertyNames(Object.prototype)]);
    this.#checker = checker;
    this.#files = new Set(files);
  }

  /** Whether a symbol is a property, declared in the files and nowhere else. */
  isInternal(symbol) {
    const declarations = symbol?.flags & SymbolFlags.ClassMember ? (symbol.declarations ?? []) : [];
    return declarations.length > 0 && declarations.every((node) => this.#files.has(node.getSourceFile()));
  }

  /** The names of a type's own members. */
  addMembers(whole) {
    for (const type of this.#objectsOf(whole).filter((part) => !this.#isLibrary(part)))
      for (const { name } of type.getProperties()) this.add(name);
  }

  /** The names at any depth of data that may be listed or serialised. An instance is only ever held. */
  addData(whole) {
    for (const { flags, symbol, isThisType } of partsOf(whole))
      if (flags & TypeFlags.TypeParameter && !isThisType)
        this.leakyGenerics.add(symbol.declarations[0].parent);
    for (const type of this.#unseen(whole, this.#seenAsData))
      for (const inner of this.#addAndOpen(type, isInstance(type) ? [] : type.getProperties()))
        this.addData(inner);
  }

  /** The names that a user of a type can reach, through members, parameters and results. */
  addPublic(whole) {
    for (const type of this.#unseen(whole, this.#seenAsPublic)) {
      const members = type.getProperties().filter(({ declarations }) => !declarations?.every(isHidden));
      const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()].filter(
        ({ declaration }) => !declaration || (isOurs(declaration) && !isHidden(declaration)),
      );
      const passed = signatures.flatMap((signature) => [
        ...this.#parametersOf(signature),
        signature.getReturnType(),
      ]);
      for (const inner of [...this.#addAndOpen(type, members), ...passed]) this.addPublic(inner);
    }
  }

  /** The names that cross between our code and another's when a value of type `from` is taken as a `to`. */
  addFlow(from, to, depth = 0) {
    if (from === to || depth > 5 || this.#compared.get(from)?.has(to)) return;
    this.#compared.set(from, (this.#compared.get(from) ?? new Set()).add(to));
    if (partsOf(to).some(isOpaque)) return this.addData(from);
    if (partsOf(from).some((type) => type.flags & TypeFlags.Any || type.getStringIndexType()))
      this.addData(to);
    const targets = this.#objectsOf(to);
    for (const source of this.#objectsOf(from)) {
      const fitting = targets.filter((target) => this.#checker.isTypeAssignableTo(source, target));
      for (const target of to.isUnion() && fitting.length ? fitting : targets)
        for (const pair of this.#compare(source, target)) this.addFlow(...pair, depth + 1);
    }
  }

  /** Adds the names on which two object types meet across the border, and gives the flows inside them. */
  #compare(source, target) {
    if (source === target) return [];
    const flows = [];
    const [isSourceTheirs, isTargetTheirs] = [source, target].map((type) => this.#isLibrary(type));
    if (isSourceTheirs && isTargetTheirs) {
      const taken = this.#argumentsOf(target);
      if (taken.length)
        flows.push(...this.#argumentsOf(source).map((type, i) => [type, taken[i] ?? taken[0]]));
    } else {
      // A library may read more than its declarations say.
      if (isTargetTheirs && !isInstance(source)) this.addMembers(source);
      for (const member of target.getProperties()) {
        const own = source.getProperty(member.name);
        const crosses = own
          ? this.isInternal(own) !== this.isInternal(member)
          : isSourceTheirs && member.flags & SymbolFlags.Optional;
        if (crosses) this.add(member.name);
        if (own && [own, member].some(({ declarations }) => declarations?.some(isOurs)))
          flows.push([own, member].map(this.#checker.getTypeOfSymbol));
      }
    }
    const [actual, called] = [source, target].map(signatureOf);
    if (!actual || !called) return flows;
    const parameters = this.#parametersOf(actual);
    flows.push(
      ...this.#parametersOf(called)
        .slice(0, parameters.length)
        .map((type, i) => [type, parameters[i]]),
    );
    // A callback's `unknown` result is one that nobody reads.
    if (!(called.getReturnType().flags & TypeFlags.Unknown))
      flows.push([actual.getReturnType(), called.getReturnType()]);
    return flows;
  }

  /** Adds the names of these members of a type, and gives the types that it holds. */
  #addAndOpen(type, members) {
    if (this.#isLibrary(type)) return this.#argumentsOf(type);
    for (const { name } of members) this.add(name);
    return [
      ...this.#argumentsOf(type),
      ...members
        .filter(({ declarations }) => declarations?.some(isOurs) ?? true)
        .map(this.#checker.getTypeOfSymbol),
      ...this.#checker.getIndexInfosOfType(type).map((index) => index.type),
    ];
  }

  #unseen(whole, seen) {
    return this.#objectsOf(whole).filter((type) => !seen.has(type) && seen.add(type));
  }

  #objectsOf(type) {
    return partsOf(this.#checker.getBaseConstraintOfType(type) ?? type).filter(
      ({ flags }) => flags & TypeFlags.Object,
    );
  }

  #isLibrary(type) {
    if (type.objectFlags & ObjectFlags.Mapped) return false;
    return (
      this.#checker.isTupleType(type) || Boolean(type.symbol?.declarations?.some((node) => !isOurs(node)))
    );
  }

  #argumentsOf(type) {
    return type.objectFlags & ObjectFlags.Reference ? this.#checker.getTypeArguments(type) : [];
  }

  #parametersOf(signature) {
    return signature.parameters.map(this.#checker.getTypeOfSymbol);
  }
}
