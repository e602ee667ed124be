// Chooses the options for one RDF/XML input, and checks what must hold for any.

import type { ReadOptions } from "ridley";
import { rdfXml } from "ridley/xml";
import { checkChunking, checkConversion, fail } from "../invariants.js";
import type { Random } from "../random.js";
import { cut, type Reading, read } from "../reading.js";
import { makeInput, type Seeds } from "./inputs.js";

export const STRICT = { syntaxes: [rdfXml], format: "rdfxml", baseIRI: "http://example.org/base/of/document" } as const;

export interface Trial {
  readonly document: Buffer;
  readonly input: ReadOptions;
  readonly sizes: readonly number[];
  /** The syntax to convert it to, if any. */
  readonly output: "turtle" | "nquads" | undefined;
}

export function chooseTrial(seeds: Seeds, random: Random): Trial {
  const document = makeInput(seeds, random);
  const input: ReadOptions = {
    ...STRICT,
    baseIRI: random.oneIn(8) ? undefined : STRICT.baseIRI,
    lax: !random.oneIn(3),
    positions: random.oneIn(3),
    onComment: random.oneIn(2) ? () => {} : undefined,
    limits: random.oneIn(8) ? { depth: 1 + random.below(6), tokenSize: 20 + random.below(200) } : undefined,
  };
  const sizes = Array.from({ length: 1 + random.below(4) }, () => 1 + random.below(random.pick([8, 64, 256])));
  return { document, input, sizes, output: random.oneIn(8) ? random.pick(["turtle", "nquads"] as const) : undefined };
}

/** Lax reading does as strict reading up to the first fault, and reports that in the same words. */
function checkLax(lax: Reading, strict: Reading): void {
  const fault = strict.error?.message;
  const sound = strict.events.slice(0, fault ? -1 : undefined);
  if (sound.some((event, index) => event !== lax.events[index]) || (!fault && lax.events.length > sound.length)) {
    fail("lax reading changes what is valid", ...lax.events);
  }
  if (fault && !lax.events[sound.length]?.endsWith(fault)) fail("lax reading hides a fault", fault);
}

/** Throws at a fault. */
export async function checkInvariants({ document, input, sizes, output }: Trial): Promise<void> {
  const reading = checkChunking(document, input, sizes);
  if (input.lax) checkLax(reading, read([document], { ...input, lax: false }));
  if (output) await checkConversion(cut(document, sizes.length > 2 ? [100] : []), input, { format: output }, reading);
}
