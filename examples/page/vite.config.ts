// Builds the page from the package's sources, as it shares private modules with the commands.

import { defineConfig } from "vite";
import { builtBinaries } from "../../build/built-binaries-plugin.js";

export default defineConfig({
  base: "./",
  plugins: [builtBinaries()],
  resolve: { tsconfigPaths: true },
  // Otherwise the server finds it only when the worker first asks, and reloads the page.
  optimizeDeps: { include: ["@zazuko/prefixes"] },
  // Only a module can be split into chunks that load when they are needed.
  worker: { format: "es", plugins: () => [builtBinaries()] },
});
