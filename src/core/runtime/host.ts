// Standard globals that a host may hide. Jest's jsdom has none of these, though the Node beneath it has them all.

type Globals = Omit<typeof globalThis, "setImmediate"> & { setImmediate?: (callback: () => void) => unknown };

const NODE_MODULES = {
  ReadableStream: "stream/web",
  WritableStream: "stream/web",
  TextDecoder: "util",
  TextEncoder: "util",
  setImmediate: "timers",
};

/** A module of Node, if the host has it. It is asked for at run time, so that a bundler sees no import of it. */
export function nodeModule<Module>(name: string): Module | undefined {
  const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return host.process?.getBuiltinModule?.(`node:${name}`) as Module | undefined;
}

/** The global of that name, or else Node's. Ask when it is needed, as Node loads web streams on first use. */
export function hostGlobal<Name extends keyof typeof NODE_MODULES>(name: Name): Globals[Name] {
  return ((globalThis as Globals)[name] ?? nodeModule<Globals>(NODE_MODULES[name])?.[name]) as Globals[Name];
}

export function newDecoder(encoding: string, options?: { fatal?: boolean; ignoreBOM?: boolean }): TextDecoder {
  return new (hostGlobal("TextDecoder"))(encoding, options);
}
