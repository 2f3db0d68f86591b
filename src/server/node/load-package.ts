import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Where to look for packages: beside this file, which a bundler may have moved, and from the working folder. */
function requires(): NodeJS.Require[] {
  // A bundle in CommonJS has no `import.meta`.
  const own = (import.meta as Partial<ImportMeta>).url;
  const places = [own, process.argv[1], join(process.cwd(), 'index.js')];
  return places.flatMap((place) => {
    try {
      return place ? createRequire(place) : [];
    } catch {
      return [];
    }
  });
}

/** The path of an installed package, which no bundler sees; `undefined` if it is not installed. */
export function findPackage(name: string): string | undefined {
  for (const load of requires()) {
    try {
      return load.resolve(name);
    } catch {
      // The next place may have it.
    }
  }
  return undefined;
}

/** Imports a driver. It is CommonJS, which some bundles in ESM cannot run, and then the installed one is used. */
export async function loadPackage<T>(name: string, bundled: () => Promise<{ default: T }>): Promise<T> {
  try {
    return (await bundled()).default;
  } catch (cause) {
    const path = findPackage(name);
    if (path) return createRequire(path)(path) as T;
    throw new Error(
      `The package ${name} cannot be loaded. If the server is bundled, install ${name} beside the bundle, or tell the bundler to leave rowbind out.`,
      { cause },
    );
  }
}
