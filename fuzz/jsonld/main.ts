// `npm run fuzz:jsonld`: mutates JSON-LD, checks the built reader and writer on each, and compares with jsonld.js.

import { fuzz, parseFuzzFlags } from "../loop.js";
import { loadJsonLdSeeds } from "./mutation.js";
import { chooseJsonLdTrial, runJsonLdTrial } from "./trial.js";

const COMMAND = "npm run fuzz:jsonld --";
const flags = parseFuzzFlags(COMMAND, "Mutate JSON-LD, and compare the reader with jsonld.js on each.", 20_000);
const seeds = loadJsonLdSeeds();
await fuzz(COMMAND, flags, (random) => {
  const trial = chooseJsonLdTrial(seeds, random);
  return {
    describe: () => JSON.stringify({ ...trial, document: trial.document.toString() }),
    run: async () => [await runJsonLdTrial(trial)],
  };
});
