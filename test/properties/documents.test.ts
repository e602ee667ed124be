import fc from "fast-check";
import { parse, Reader, type WriteOptions, Writer } from "ridley";
import { describe, it } from "vitest";
import { convertToText, decodeExactly, expectIsomorphic } from "../support/datasets.js";
import { BASE, runs, STYLES } from "./arbitraries.js";
import { trigDocument, turtleDocument } from "./documents.js";

const input = { baseIRI: BASE };

/** With `flushes`, blocks are tiny, so all that the writer holds must outlive its block. */
function readIntoWriter(document: string, output: WriteOptions, flushes: boolean): string {
  const pieces: Uint8Array[] = [];
  const writer = new Writer((bytes) => void pieces.push(bytes), output);
  const reader = new Reader(writer, input);
  for (const chunk of flushes ? document.split(/(?<= )/) : [document]) {
    reader.write(chunk);
    if (flushes) writer.flush();
  }
  reader.finish();
  writer.finish();
  return decodeExactly(Buffer.concat(pieces));
}

describe.each([
  ["turtle", "ntriples", turtleDocument],
  ["trig", "nquads", trigDocument],
] as const)("a generated %s document", (format, lines, documents) => {
  it("comes back through a conversion, and from a Reader into a Writer, in every style", async () => {
    const outputs: WriteOptions[] = [...STYLES.map((style) => ({ format, ...style })), { format: lines }];
    const property = fc.asyncProperty(documents, fc.boolean(), async (document, inPieces) => {
      const expected = parse(document, { format, ...input });
      for (const output of outputs) {
        const baseIRI = output.verbatim ? BASE : output.baseIRI;
        const converted = await convertToText(inPieces ? document.split(/(?<= )/) : document, { input, output });
        for (const text of [converted, readIntoWriter(document, output, inPieces)]) {
          expectIsomorphic(parse(text, { format: output.format, baseIRI }), expected, text);
        }
      }
    });
    await fc.assert(property, runs(100));
  });
});
