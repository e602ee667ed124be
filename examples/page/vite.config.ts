// Builds the page from the package's sources, as it shares private modules with the commands.

import { readFileSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";
import { encodeBinary } from "../../src/core/runtime/embedding.js";

/** Embeds the binaries that `npm run build` has compiled. */
function binaries(): Plugin {
  return {
    name: "built-binaries",
    resolveId: (id) => (id.startsWith("assemblyscript:") ? `\0${id}` : undefined),
    load(id): string | undefined {
      const name = /^\0assemblyscript:(\w+)$/.exec(id)?.[1];
      if (!name) return undefined;
      const binary = readFileSync(new URL(`../../dist/${name}.wasm`, import.meta.url));
      return `export default ${JSON.stringify(encodeBinary(binary))};`;
    },
  };
}

export default defineConfig({
  base: "./",
  plugins: [binaries()],
  resolve: { tsconfigPaths: true },
  // Otherwise the server finds it only when the worker first asks, and reloads the page.
  optimizeDeps: { include: ["@zazuko/prefixes"] },
  // Only a module can be split into chunks that load when they are needed.
  worker: { format: "es", plugins: () => [binaries()] },
});
