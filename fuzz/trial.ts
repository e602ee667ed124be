// Chooses the options for one input, and puts it through every check.

import type { ReadOptions, WriteOptions } from "ridley";
import type { Format } from "../test/support/formats.js";
import { compareWithN3 } from "./comparison.js";
import { checkDamage, Intact } from "./damage.js";
import { checkAnySyntax, checkChunking, checkConversion, checkLax } from "./invariants.js";
import { mutate, pickSeed } from "./mutation.js";
import { Random } from "./random.js";
import { cut, read } from "./reading.js";
import type { Seed, Seeds } from "./seeds.js";

const BASE = "http://example.org/base/of/document";
const STYLES = ["ascii", "terse", "expanded", "verbatim"] as const;

export interface Trial {
  readonly document: Buffer;
  /** The syntax in which the document is compared with N3.js. */
  readonly format: Format;
  /** The options and chunk sizes of the other checks. */
  readonly input: ReadOptions;
  readonly sizes: readonly number[];
  readonly output: WriteOptions;
  /** A document as it is, to damage in one token if it is valid, and the seed of those choices. */
  readonly intact: Seed;
  readonly damage: number;
}

export function chooseTrial(seeds: Seeds, random: Random): Trial {
  const { document, format } = mutate(seeds, random);
  const input: ReadOptions = {
    format: random.oneIn(3) ? undefined : format,
    baseIRI: random.oneIn(8) ? undefined : BASE,
    lax: !random.oneIn(3),
    positions: random.oneIn(3),
    onComment: random.oneIn(2) ? () => {} : undefined,
    limits: random.oneIn(8) ? { depth: random.below(4), tokenSize: 1 + random.below(80) } : undefined,
  };
  const sizes = Array.from({ length: 1 + random.below(4) }, () => 1 + random.below(random.pick([4, 32, 128])));
  const output: WriteOptions = { format: random.pick(["trig", "trig", "turtle", "nquads", "ntriples"] as const) };
  for (const style of STYLES) if (random.oneIn(4)) output[style] = true;
  if (random.oneIn(6)) output.baseIRI = BASE;
  return { document, format, input, sizes, output, intact: pickSeed(seeds, random), damage: random.below(2 ** 31) };
}

const intacts = new Map<Seed, Intact>();

function intactOf(seed: Seed): Intact {
  const { bytes, format } = seed;
  const intact = intacts.get(seed) ?? new Intact(Buffer.from(bytes, "latin1").toString(), { format, baseIRI: BASE });
  intacts.set(seed, intact);
  return intact;
}

/** Throws at a fault. Otherwise returns how the verdict on the document compares with that of N3.js. */
export async function runTrial({ document, format, input, sizes, output, intact, damage }: Trial): Promise<string> {
  const random = new Random(damage, 0);
  checkDamage(intactOf(intact), (bound) => random.below(bound));

  const options = { format, baseIRI: BASE };
  const strict = read([document], options);
  if (!strict.error) checkAnySyntax(document, options, strict);

  const reading = checkChunking(document, input, sizes);
  if (input.lax) checkLax(reading, read([document], { ...input, lax: false }));

  // Every syntax is held to the same statements, so all agree with each other.
  const hasGraphs = reading.quads.some(({ graph }) => graph.termType !== "DefaultGraph");
  const wider = output.format === "turtle" || output.format === "trig" ? "trig" : "nquads";
  const chunks = cut(document, sizes.length > 2 ? sizes.map((size) => 8 * size) : []);
  await checkConversion(chunks, input, hasGraphs ? { ...output, format: wider } : output, reading);

  return compareWithN3(document, options, strict);
}
