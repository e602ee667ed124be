// The tests run against the built package, through its public entries.

import { defineConfig } from "vitest/config";
import { REPORTERS } from "./test/support/reporter.js";

export default defineConfig({
  // A test of a private module imports its source, and with it the core's, whose binary comes from the build.
  plugins: [
    {
      name: "built-core",
      resolveId: (id: string) => (id.startsWith("assemblyscript:") ? `\0${id}` : undefined),
      load(id: string) {
        const name = /^\0assemblyscript:(\w+)$/.exec(id)?.[1];
        return name && `import { readFileSync } from "node:fs"; export default readFileSync("dist/${name}.wasm");`;
      },
    },
  ],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/package/**"],
    globalSetup: "test/support/setup.ts",
    reporters: REPORTERS,
    testTimeout: 60_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
