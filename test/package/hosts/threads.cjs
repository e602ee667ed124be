// Converts a file on two threads. It takes the CommonJS build, as not every host lets the witness replace the `Worker`
// that an ES module imports.

require("./worker-witness.cjs");
const { convertFile } = require(require.resolve("ridley/package.json").replace("package.json", "dist/node.cjs"));

convertFile("large.nq", process.argv[2], { jobs: 2 });
