// The fast path for plain nodes of JSON-LD gives what the full algorithm gives.

import { execFileSync } from "node:child_process";
import { parse, Reader } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { expect, it } from "vitest";
import { Random } from "../../fuzz/random.js";
import { cut, read } from "../../fuzz/reading.js";
import { showQuad } from "../support/notation.js";
import { runs } from "./arbitraries.js";
import { makeGraph } from "./jsonld-graphs.js";

const JSON_LD = { format: "jsonld", syntaxes: [jsonLd] };

/** A statement from the fast path has no position, so asking for positions turns it off. The first test proves it. */
function expectSame(text, options = {}, sizes = []) {
  const bytes = Buffer.from(text);
  const slow = read([bytes], { ...JSON_LD, ...options, positions: true });
  const unplaced = slow.events.map((event) => (event.startsWith("statement") ? event.replace(/\S+$/, "") : event));
  expect(read(cut(bytes, sizes), { ...JSON_LD, ...options }).events).toEqual(unplaced);
  return slow;
}

const graphOf = (count, member, namespace = "http://e/") =>
  JSON.stringify({ "@context": { ex: namespace }, "@graph": Array.from({ length: count }, (_, at) => member(at)) });

it("is off with positions and on without, also for a host that has only ridley/core.wasm", () => {
  const program = `
    import { readFileSync } from "node:fs";
    import { parse, useModule } from "ridley";
    import { jsonLd } from "ridley/jsonld";
    useModule(new WebAssembly.Module(readFileSync(new URL(import.meta.resolve("ridley/core.wasm")))));
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct() { throw new WebAssembly.CompileError(); } });
    let blocks = 0;
    const { Instance } = WebAssembly;
    WebAssembly.Instance = function (...given) {
      const { exports } = new Instance(...given);
      return { exports: { ...exports, "jsonld.pack": () => exports["jsonld.pack"](blocks++) } };
    };
    const text = ${JSON.stringify(graphOf(100, (at) => ({ "@id": `ex:${at}`, "ex:p": at })))};
    console.log(JSON.stringify([true, false].map((positions) => [parse(text, { syntaxes: [jsonLd], positions }).length, blocks])));`;
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" });
  expect(JSON.parse(printed)).toEqual([
    [100, 0],
    [100, 1],
  ]);
});

it("gives the same statements, labels, warnings and errors, in any chunks", () => {
  const { seed, numRuns } = runs(40);
  for (let run = 0; run < numRuns; run++) {
    const random = new Random(seed, run);
    const lax = !random.oneIn(4);
    const limits = random.oneIn(8) ? { depth: 5 + random.below(4) } : {};
    const text = makeGraph(random, 100, lax ? random.pick([150, 600]) : 5000);
    expectSame(text, { lax, limits: { ...limits, lookahead: 2000 } }, random.pick([[], [1500], [7, 4000]]));
  }
});

it("leaves a member that fills more than a block or a slice to the full algorithm", () => {
  const large = { 40: Array.from({ length: 600 }, (_, at) => at), 80: "é".repeat(40_000), 120: Array(5000).fill(null) };
  expect(expectSame(graphOf(160, (at) => ({ "@id": `ex:${at}`, "ex:p": large[at] ?? at }))).quads).toHaveLength(758);
});

it("reads on when there are more names than it can number", () => {
  const member = (at) => ({ "@id": "ex:s", "ex:p": [1, 2], [`ex:p${at}`]: { "@type": `ex:C${at}` } });
  expect(expectSame(graphOf(2500, member)).quads).toHaveLength(10_000);
});

it("keeps two documents apart that are read by turns", () => {
  const texts = ["a:", "b:"].map((name) => graphOf(300, (at) => ({ "@id": `ex:${at}`, "ex:p": name }), name));
  const lines = [[], []];
  const options = { ...JSON_LD, limits: { lookahead: 0 } };
  const readers = lines.map((own) => new Reader({ statement: (quad) => own.push(showQuad(quad)) }, options));
  for (let at = 0; at < texts[0].length; at += 1000)
    for (const [index, reader] of readers.entries()) reader.write(texts[index].slice(at, at + 1000));
  for (const reader of readers) reader.finish();
  expect(lines).toEqual(texts.map((text) => parse(text, { ...JSON_LD, positions: true }).map(showQuad)));
});
