// Starts a companion: a binary that works in the memory of an instance of the core, and may call the core's exports.

import { type Instance, instantiate } from "./instance.js";
import { moduleOf } from "./module.js";

const companions = /* @__PURE__ */ new WeakMap<Instance, Record<string, unknown>>();

/**
 * The exports of the companion `name`. `binary` is the import of `assemblyscript:` and the name, or its compiled module.
 * A companion has no state of its own, so one serves every session that the instance holds.
 */
export function companionIn<Exports>(
  instance: Instance,
  name: string,
  binary: string | Uint8Array<ArrayBuffer> | WebAssembly.Module,
): Exports {
  let own = companions.get(instance);
  if (!own) {
    own = {};
    companions.set(instance, own);
  }
  own[name] ??= start(instance.core as unknown as WebAssembly.ModuleImports, name, binary);
  return own[name] as Exports;
}

function start(core: WebAssembly.ModuleImports, name: string, binary: Parameters<typeof companionIn>[2]): unknown {
  // The exported `ridley/core.wasm` holds some companions already, with each function named `NAME.function`.
  const merged = Object.keys(core).filter((key) => key.startsWith(`${name}.`));
  if (merged.length > 0) return Object.fromEntries(merged.map((key) => [key.slice(name.length + 1), core[key]]));
  const module = binary instanceof WebAssembly.Module ? binary : moduleOf(name, binary as string);
  return instantiate(module, { env: core, heap: core, core });
}
