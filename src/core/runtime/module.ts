// The compiled binaries: each is embedded, and compiled once on first use, unless the host has compiled it.

import core from "assemblyscript:core";
import { decodeBase64 } from "./base64.js";
import { decodeBinary } from "./embedding.js";

/** A module with one function, which returns a vector. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9Dws=";
/** The build gives each binary an export whose name is this and its own. */
const NAME_MARK = "ridley:";

const compiled = /* @__PURE__ */ new Map<string, WebAssembly.Module>();

function compile(name: string, binary: string | Uint8Array<ArrayBuffer>): WebAssembly.Module {
  if (typeof WebAssembly === "undefined")
    throw new Error("Ridley needs WebAssembly with SIMD, and this host has no WebAssembly");
  try {
    return new WebAssembly.Module(typeof binary === "string" ? decodeBinary(binary) : binary);
  } catch (cause) {
    throw new Error(
      WebAssembly.validate(decodeBase64(SIMD_PROBE))
        ? `This host forbids compiling WebAssembly from bytes: allow 'wasm-unsafe-eval', or give ridley/${name}.wasm to useModule()`
        : "Ridley needs WebAssembly SIMD, which this host or its processor lacks",
      { cause },
    );
  }
}

/** `binary` is the import of `assemblyscript:` and the name. */
export function moduleOf(name: string, binary: string | Uint8Array<ArrayBuffer>): WebAssembly.Module {
  if (!compiled.has(name)) compiled.set(name, compile(name, binary));
  return compiled.get(name) as WebAssembly.Module;
}

export function coreModule(): WebAssembly.Module {
  return moduleOf("core", core);
}

/**
 * Gives Ridley one of its binaries already compiled, for hosts that forbid compiling from bytes. Call it before anything
 * is read or written, with the `ridley/core.wasm` of this very version, and again for any other that an entry needs.
 *
 * @example
 * import core from "ridley/core.wasm";
 * useModule(core);
 */
export function useModule(module: WebAssembly.Module): void {
  const exports = module instanceof WebAssembly.Module ? WebAssembly.Module.exports(module) : [];
  const mark = exports.find(({ name }) => name.startsWith(NAME_MARK));
  if (!mark) throw new TypeError("useModule takes the WebAssembly.Module compiled from ridley/core.wasm");
  compiled.set(mark.name.slice(NAME_MARK.length), module);
}
