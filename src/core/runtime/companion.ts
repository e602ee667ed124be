// Starts a binary that works in the memory of an instance of the core, and takes what it needs from the core's heap.

import { type Instance, instantiate } from "./instance.js";

const companions = /* @__PURE__ */ new WeakMap<Instance, WeakMap<WebAssembly.Module, unknown>>();

/** The exports of `module`. It has no state of its own, so one serves every session that the instance holds. */
export function companionIn<Exports>(instance: Instance, module: WebAssembly.Module): Exports {
  const own = companions.get(instance) ?? new WeakMap();
  if (!own.has(module)) {
    const { memory, allocate } = instance.core;
    companions.set(instance, own.set(module, instantiate(module, { env: { memory }, heap: { allocate } })));
  }
  return own.get(module) as Exports;
}
