// The tests run against the built package, through its public entries.

import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/package/**"],
    globalSetup: "test/support/setup.ts",
    testTimeout: 60_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
