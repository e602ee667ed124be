// Compiles the embedded WebAssembly, once and on first use.

import binary from "assemblyscript:asconfig.json";
import { decodeBase64 } from "./base64.js";

let compiled: WebAssembly.Module | undefined;

export function coreModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(decodeBase64(binary));
  return compiled;
}
