/** For each tag name, the property that holds such an element's value, and the event that says it has changed. */
export type PropertyMap = Readonly<Record<string, PropertyMapping>> | ReadonlyMap<string, PropertyMapping>;

interface PropertyMapping {
  readonly property: string;
  /** By default `input` and `change`. */
  readonly event?: string;
}

/** An entry of a map that an author gave as an object or as a `Map`. Any text is a legal name, `constructor` included. */
export function entryOf<T>(
  map: Readonly<Record<string, T>> | ReadonlyMap<string, T> | undefined,
  name: string,
): T | undefined {
  if (map instanceof Map) return map.get(name) as T | undefined;
  return map && Object.hasOwn(map, name) ? (map as Record<string, T>)[name] : undefined;
}
