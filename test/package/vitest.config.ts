// The tests of the package as users get it. They need the npm registry or its cache, so `npm test` leaves them out.

import { defineConfig } from "vitest/config";
import { REPORTERS } from "../support/reporter.js";

export default defineConfig({
  test: {
    include: ["test/package/*.test.ts"],
    globalSetup: ["test/support/setup.ts", "test/package/setup.ts"],
    reporters: REPORTERS,
    // Several files install the same locked packages.
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 900_000,
  },
});
