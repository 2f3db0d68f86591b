// A large write is hashed and compressed, which a runtime's own code does many times faster than JavaScript. These are
// asked for and not imported, so the server still bundles for a runtime that has neither.

interface Runtime {
  readonly process?: { getBuiltinModule?(name: string): unknown };
}

interface Hashing {
  createHash(algorithm: 'sha256'): {
    update(value: string | Uint8Array): { digest(encoding: 'hex'): string };
  };
}

interface Compression {
  deflateSync(text: string, options: { level: number }): Uint8Array;
}

const builtIn = (name: string): unknown => (globalThis as Runtime).process?.getBuiltinModule?.(name);

export const nativeHashing = builtIn('crypto') as Hashing | undefined;
export const nativeCompression = builtIn('zlib') as Compression | undefined;
