// Many documents go through one reader, which keeps neither their meanings nor their memory.

import { factory } from "ridley";
import { expect, it } from "vitest";
import { chunksOf } from "../../../src/core/input/source.js";
import { BlockReader } from "../../../src/core/read/block-reader.js";
import { NO_OUTPUT } from "../../../src/io/output/output.js";
import { Pump } from "../../../src/io/output/pump.js";

class Gauge extends Pump {
  get heapEnd() {
    return this.use(({ core }) => core.heapEnd());
  }
}

it.each(["nquads", "turtle"])("reads more documents into %s in the same memory", async (format) => {
  const conversion = new Gauge(NO_OUTPUT, { format });
  const input = { baseIRI: "a:/", blankPrefix: "f_", match: { predicate: factory.namedNode("a:p") } };
  const heapAfter = async (first, last) => {
    for (let id = first; id < last; id++) {
      const text = `PREFIX p${id}: <a:${"x".repeat(50_000)}${id}> p${id}:s <a:p> [ <a:p> _:b9 ] .`;
      expect(await conversion.read(chunksOf(text), input, {})).toBe(2);
    }
    return conversion.heapEnd;
  };
  // The Turtle writer first fills the room that it has for prefixes.
  expect(await heapAfter(1000, 1200)).toBe(await heapAfter(1200, 1400));
  conversion.close();
});

it.each([
  ["prefix", "PREFIX p: <a:> p:s p:p p:o .", "p:s <a:p> <a:o> ."],
  ["base", "BASE <a:/> <s> <p> <o> .", "<s> <a:p> <a:o> ."],
])("forgets the %s of the document before", (_, first, second) => {
  const reader = new BlockReader();
  reader.open({}).push(first).end().run();
  expect(() => reader.open({}).readAll(second)).toThrow(/prefix|base/);
});
