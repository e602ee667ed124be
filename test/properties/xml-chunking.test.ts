import fc from "fast-check";
import { expect, it } from "vitest";
import { Random } from "../../fuzz/random.js";
import { read } from "../../fuzz/reading.js";
import { loadSeeds } from "../../fuzz/xml/inputs.js";
import { checkInvariants, chooseTrial, STRICT } from "../../fuzz/xml/trial.js";
import { runs } from "./arbitraries.js";

const seeds = loadSeeds();

it("RDF/XML in any chunks gives the events, carets, comments, warnings and error of the whole", async () => {
  const trials = fc.nat().map((seed) => chooseTrial(seeds, new Random(seed, 0)));
  await fc.assert(fc.asyncProperty(trials, checkInvariants), runs(600));
});

it("RDF/XML gives the same for text as for its bytes, even if a chunk splits a surrogate pair", () => {
  const options = { ...STRICT, positions: true };
  for (const seed of seeds.own) {
    const bytes = Buffer.from(seed.replace("</e:p>", "\xf0\x9f\x98\x80$&"), "latin1");
    expect(read(bytes.toString().split(""), options).events).toEqual(read([bytes], options).events);
  }
});
