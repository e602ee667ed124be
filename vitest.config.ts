// The tests run against the built package, through its public entries.

import { defineConfig } from "vitest/config";
import { builtBinaries } from "./build/built-binaries-plugin.js";
import { REPORTERS } from "./test/support/reporter.js";

// Node reads these certificates each time it starts, which can double that time, and no test asks an outside server.
delete process.env.NODE_EXTRA_CA_CERTS;
// A test that wants a proxy starts its own.
for (const name of Object.keys(process.env)) if (/^(?:https?|all|no)_proxy$/i.test(name)) delete process.env[name];

export default defineConfig({
  plugins: [builtBinaries()],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/package/**"],
    globalSetup: "test/support/setup.ts",
    setupFiles: "test/support/each-file.ts",
    // A worker keeps its modules, its compiled code and its hosts of the command from one file to the next.
    isolate: false,
    // Vitest would leave one core to itself, though it needs little of it, and many tests wait for other processes.
    maxWorkers: "100%",
    reporters: REPORTERS,
    testTimeout: 60_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
