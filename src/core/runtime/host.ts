// Standard globals that a host may hide. Jest's jsdom lacks text codecs, web streams and `setImmediate`, though the
// Node beneath it has them.

type Globals = Omit<typeof globalThis, "setImmediate"> & { setImmediate?: (callback: () => void) => unknown };

/** A module of Node, if the host has it. It is asked for at run time, so that a bundler sees no import of it. */
export function nodeModule<Module>(name: string): Module | undefined {
  const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return host.process?.getBuiltinModule?.(name) as Module | undefined;
}

/** The global of that name, or else the export of Node's `module`. Ask when it is needed, as Node loads web streams on first use. */
export function hostGlobal<Name extends keyof Globals>(name: Name, module: string): Globals[Name] {
  return ((globalThis as Globals)[name] ?? nodeModule<Globals>(module)?.[name]) as Globals[Name];
}

export function newDecoder(encoding: string, options?: { fatal?: boolean; ignoreBOM?: boolean }): TextDecoder {
  return new (hostGlobal("TextDecoder", "util"))(encoding, options);
}
