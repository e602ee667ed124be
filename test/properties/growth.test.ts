import fc from "fast-check";
import { describe, it } from "vitest";
import { checkChunking, checkConversion } from "../../fuzz/invariants.js";
import { cut } from "../../fuzz/reading.js";
import { BASE, runs, STYLES } from "./arbitraries.js";
import { trigDocument } from "./documents.js";

/** Tokens of the generated documents, each with how to make it long. */
const STRETCHES: [string, (length: number) => string][] = [
  [":b", (length) => `:${"b".repeat(length)}`],
  ["<a>", (length) => `<${"é/".repeat(length / 3)}>`],
  ["_:b5", (length) => `_:${"B".repeat(length)}1`],
  ['"1"', (length) => `"${"\\u0000😀".repeat(length / 10)}"`],
  ["-.5", (length) => `-.${"5".repeat(length)}`],
  ["# é", (length) => `#${"é".repeat(length / 2)}`],
];

/** Around the sizes at which a block ends early, and the side area, the window and the output grow. */
const length = fc
  .tuple(fc.constantFrom(256, 256, 4096, 64 << 10, 128 << 10, 256 << 10, 320 << 10), fc.integer({ min: -70, max: 70 }))
  .map(([size, change]) => size + change);

describe("a document whose tokens outgrow the core's areas", () => {
  it("reads the same in any chunks, and converts to the same statements", async () => {
    const lengths = fc.tuple(...STRETCHES.map(() => length));
    const sizes = fc.array(fc.integer({ min: 1000, max: 100_000 }), { minLength: 1, maxLength: 3 });
    const style = fc.constantFrom(...STYLES);
    const property = fc.asyncProperty(trigDocument, lengths, sizes, style, async (text, stretched, by, output) => {
      let long = text;
      for (const [index, [token, stretch]] of STRETCHES.entries()) {
        long = long.replace(` ${token}`, ` ${stretch(stretched[index])}`);
      }
      const document = Buffer.from(long);
      const input = { baseIRI: BASE, positions: true };
      await checkConversion(
        cut(document, by),
        input,
        { format: "trig", ...output },
        checkChunking(document, input, by),
      );
    });
    await fc.assert(property, runs(40));
  });
});
