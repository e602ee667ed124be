// A Vite plugin for code that imports the package's sources, as the page and the tests of private modules do.

import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { encodeBinary } from "../src/core/runtime/embedding.js";
import { fileOf } from "./companions.js";

/** Embeds the binaries that `npm run build` has compiled. */
export function builtBinaries(): Plugin {
  return {
    name: "built-binaries",
    resolveId: (id) => (id.startsWith("assemblyscript:") ? `\0${id}` : undefined),
    load(id): string | undefined {
      const name = /^\0assemblyscript:([\w-]+)$/.exec(id)?.[1];
      if (!name) return undefined;
      const binary = readFileSync(new URL(`../dist/${fileOf(name)}`, import.meta.url));
      return `export default ${JSON.stringify(encodeBinary(binary))};`;
    },
  };
}
