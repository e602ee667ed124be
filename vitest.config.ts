// The tests run against the built package, through its public entries.

import { defineConfig } from "vitest/config";
import { builtBinaries } from "./build/built-binaries-plugin.js";
import { REPORTERS } from "./test/support/reporter.js";

export default defineConfig({
  plugins: [builtBinaries()],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/package/**"],
    globalSetup: "test/support/setup.ts",
    reporters: REPORTERS,
    testTimeout: 60_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
