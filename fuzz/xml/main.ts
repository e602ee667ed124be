// `npm run fuzz:xml`: mutates RDF/XML, and checks the built reader on each input.

import { hasTool } from "../../test/support/tools.js";
import { fuzz, parseFuzzFlags } from "../loop.js";
import { read } from "../reading.js";
import { loadSeeds } from "./inputs.js";
import { compare, RAPPER, STREAMING_PARSER } from "./references.js";
import { checkInvariants, chooseTrial, STRICT } from "./trial.js";

const COMMAND = "npm run fuzz:xml --";
/** rapper takes a process for each input, so it is given one in so many. */
const RAPPER_ODDS = 200;

const flags = parseFuzzFlags(COMMAND, "Mutate RDF/XML, and check the reader on each input.", 100_000);
const seeds = loadSeeds();
const hasRapper = hasTool("rapper");
console.log(
  `Seed ${flags.seed}, with ${seeds.own.length} documents of our own and ${seeds.outside.length} from the suites`,
);
if (!hasRapper) console.log("rapper is not installed, and is left out");

await fuzz(COMMAND, flags, (random) => {
  const trial = chooseTrial(seeds, random);
  const references = hasRapper && random.oneIn(RAPPER_ODDS) ? [STREAMING_PARSER, RAPPER] : [STREAMING_PARSER];
  return {
    describe: () => JSON.stringify({ ...trial, document: trial.document.toString() }),
    async run() {
      await checkInvariants(trial);
      const ours = read([trial.document], STRICT);
      return Promise.all(references.map((reference) => compare(reference, trial.document, ours)));
    },
  };
});
