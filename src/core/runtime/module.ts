// The compiled core: the embedded binary, compiled once and on first use, or a module that the host has compiled.

import binary from "assemblyscript:asconfig.json";
import { decodeBase64 } from "./base64.js";
import { nativeBuffer } from "./buffer.js";

/** A module with one function, which returns a vector. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9Dws=";

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  if (typeof WebAssembly === "undefined")
    throw new Error("Ridley needs WebAssembly with SIMD, and this host has no WebAssembly");
  try {
    return new WebAssembly.Module(
      typeof binary === "string" ? (nativeBuffer()?.from(binary, "base64") ?? decodeBase64(binary)) : binary,
    );
  } catch (cause) {
    throw new Error(
      WebAssembly.validate(decodeBase64(SIMD_PROBE))
        ? "This host forbids compiling WebAssembly from bytes: allow 'wasm-unsafe-eval', or give ridley/core.wasm to useModule()"
        : "Ridley needs WebAssembly SIMD, which this host or its processor lacks",
      { cause },
    );
  }
}

export function coreModule(): WebAssembly.Module {
  compiled ??= compile();
  return compiled;
}

/**
 * Gives Ridley its core already compiled, for hosts that forbid compiling from bytes. Call it before anything is read
 * or written, with the `ridley/core.wasm` of this very version.
 *
 * @example
 * import core from "ridley/core.wasm";
 * useModule(core);
 */
export function useModule(module: WebAssembly.Module): void {
  if (
    !(
      module instanceof WebAssembly.Module &&
      WebAssembly.Module.exports(module).some(({ name }) => name === "readBlock")
    )
  ) {
    throw new TypeError("useModule takes the WebAssembly.Module compiled from ridley/core.wasm");
  }
  compiled = module;
}
