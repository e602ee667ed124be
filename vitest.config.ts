// The tests run against the built package, through its public entries.

import { readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // A test of a private module imports its source, and with it the core's, whose binary comes from the build.
  plugins: [
    {
      name: "built-core",
      resolveId: (id: string) => (id.startsWith("assemblyscript:") ? "\0core" : undefined),
      load: (id: string) =>
        id === "\0core" ? `export default "${readFileSync("dist/core.wasm", "base64")}";` : undefined,
    },
  ],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/package/**"],
    globalSetup: "test/support/setup.ts",
    testTimeout: 60_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
