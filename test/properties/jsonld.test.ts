import fc from "fast-check";
import { it } from "vitest";
import { loadJsonLdSeeds } from "../../fuzz/jsonld/mutation.js";
import { checkJsonLd, chooseJsonLdTrial } from "../../fuzz/jsonld/trial.js";
import { Random } from "../../fuzz/random.js";
import { runs } from "./arbitraries.js";

it("reads JSON-LD the same in any chunks and with any lookahead, and converts what it has read", async () => {
  const seeds = loadJsonLdSeeds();
  const trials = fc.nat().map((seed) => chooseJsonLdTrial(seeds, new Random(seed, 0)));
  await fc.assert(
    fc.asyncProperty(trials, async (trial) => void (await checkJsonLd(trial))),
    runs(300),
  );
});
