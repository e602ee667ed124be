// `npm run fuzz`: mutates documents, and checks the built reader and writer on each.

import { fuzz, parseFuzzFlags } from "./loop.js";
import { loadSeeds } from "./seeds.js";
import { chooseTrial, runTrial } from "./trial.js";

const COMMAND = "npm run fuzz --";
const flags = parseFuzzFlags(COMMAND, "Mutate documents, and check the reader and the writer on each.", 100_000);
const seeds = loadSeeds();
console.log(
  `Seed ${flags.seed}, with ${seeds.own.length} documents of our own and ${seeds.outside.length} from the suites`,
);
await fuzz(COMMAND, flags, (random) => {
  const trial = chooseTrial(seeds, random);
  return {
    describe: () => JSON.stringify({ ...trial, document: trial.document.toString() }),
    run: async () => [await runTrial(trial)],
  };
});
