import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkChunking, checkConversion, checkLax } from "../../fuzz/invariants.js";
import { cut, read } from "../../fuzz/reading.js";
import { BASE, mostly, runs } from "./arbitraries.js";
import { linesDocument, trigDocument, turtleDocument } from "./documents.js";

const SLIPS = ["", ..."\" ''' < > \\ . ; [ ] ( ) { } << {| # @ _: \n \r \0 \x80 \xc3 \xef\xbb\xbf \\uD800".split(" ")];

const valid = fc.oneof(
  fc.tuple(turtleDocument, fc.constantFrom("turtle" as const, undefined)),
  fc.tuple(trigDocument, fc.constantFrom("trig" as const, undefined)),
  fc.tuple(linesDocument, fc.constantFrom("nquads" as const, "ntriples" as const, "turtle" as const, undefined)),
);
const slips = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...SLIPS)), { maxLength: 3 });

/** A document with up to three slips, and its syntax. */
const damaged = fc.tuple(valid, slips).map(([[text, format], changes]) => {
  let bytes = Buffer.from(text).toString("latin1");
  for (const [place, removed, inserted] of changes) {
    const at = bytes.length - (place % (bytes.length + 1));
    bytes = bytes.slice(0, at) + inserted + bytes.slice(at + removed);
  }
  return { document: Buffer.from(bytes, "latin1"), format };
});

const sizes = fc.array(mostly(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 200 }), 3), { minLength: 1 });
const smallLimits = fc.record({ depth: fc.nat(3), tokenSize: fc.integer({ min: 1, max: 80 }) });
const options = fc.record({
  baseIRI: fc.constant(BASE),
  positions: fc.boolean(),
  onComment: fc.constantFrom(undefined, () => {}),
  limits: mostly(fc.constant(undefined), smallLimits, 4),
});

describe.each([
  ["strict", false],
  ["lax", true],
])("%s reading in any chunks", (_, lax) => {
  it("gives the events, carets, comments, warnings and error of the whole", () => {
    const property = fc.property(damaged, options, sizes, ({ document, format }, rest, chunkSizes) => {
      const input = { ...rest, format, lax };
      const whole = checkChunking(document, input, chunkSizes);
      if (lax) checkLax(whole, read([document], { ...input, lax: false }));
    });
    fc.assert(property, runs(600));
  });

  it("converts to a valid document of the statements that were read", async () => {
    const syntaxes = fc.constantFrom("trig" as const, "nquads" as const);
    const property = fc.asyncProperty(damaged, options, sizes, syntaxes, ({ document, format }, rest, by, to) => {
      const input = { ...rest, format, lax };
      return checkConversion(cut(document, by), input, { format: to }, read([document], input));
    });
    await fc.assert(property, runs(200));
  });

  it("gives the same for text as for its bytes, even if a chunk splits a surrogate pair", () => {
    const property = fc.property(valid, ([text, format]) => {
      const input = { baseIRI: BASE, positions: true, format, lax };
      expect(read(text.split(""), input).events).toEqual(read([Buffer.from(text)], input).events);
    });
    fc.assert(property, runs(50));
  });
});
