// Any number of readers and writers share a few instances of the core, and none sees another's state.

import { convert, Env, factory, parse, Reader, Writer } from "ridley";
import { expect, it } from "vitest";
import { chunksOf, convertToText, decodeExactly } from "../../support/datasets.js";
import { numberedLines, numbers, showQuad, statements } from "../../support/notation.js";

/** A document with much state to keep: a base, prefixes, labels, nesting, a graph and a token of `size` bytes. */
function document(id: string, size = 10): string {
  return `BASE <a:/${id}/> PREFIX p${id}: <n#> <g> { _:b2 p${id}:p [ <q> ( "${id.padEnd(size, "é")}"@en [] ) ] ;
    <r> <<( <s> <p> ${id} )>> ~ _:b1 {| <by> _:b2 |} }\n`;
}

/** Gives each task one step in turn, until all are done. */
function interleave(tasks: Iterator<unknown>[]): void {
  for (let left = tasks; left.length > 0; ) left = left.filter((task) => !task.next().done);
}

/** Advances each conversion by one piece in turn, and returns their outputs. */
async function interleaveConversions(conversions: AsyncIterable<Uint8Array>[]): Promise<string[]> {
  const runs = conversions.map((run) => ({ iterator: run[Symbol.asyncIterator](), pieces: [] as Uint8Array[] }));
  for (const left = new Set(runs); left.size > 0; ) {
    for (const run of left) {
      const { done, value } = await run.iterator.next();
      if (done) left.delete(run);
      else run.pieces.push(value);
    }
  }
  return runs.map(({ pieces }) => decodeExactly(Buffer.concat(pieces)));
}

function* read(text: string, size: number, into: string[]): Generator<void> {
  const reader = new Reader({ statement: (quad) => into.push(showQuad(quad)) }, { blankPrefix: "" });
  for (const chunk of chunksOf(text, size)) yield reader.write(chunk);
  reader.finish();
}

it.each([
  ["10,000 readers", 10_000, 10, 60],
  ["readers that change places at every byte", 12, 10, 1],
  ["more readers of large tokens than there are instances", 40, 600_000, 400_000],
])("keeps apart %s", (_, count, tokenSize, chunkSize) => {
  const runs = numbers(count).map((id) => ({ text: document(id, tokenSize), seen: [] as string[] }));
  interleave(runs.map(({ text, seen }) => read(text, chunkSize, seen)));
  expect(runs.findIndex(({ text, seen }) => seen.join() !== statements(text).join())).toBe(-1);
});

it("goes on after 10,000 readers and writers are abandoned", () => {
  const seen: string[] = [];
  const survivor = read(document("1"), 100, seen);
  survivor.next();
  for (const id of numbers(10_000)) {
    new Reader({ statement() {} }).write(document(id).slice(0, 80));
    new Writer(() => {}, { format: "turtle", prefixes: { p: `a:${id}` } });
  }
  interleave([survivor]);
  expect(seen).toEqual(statements(document("1")));
});

it("keeps the position of a reader that has been moved", () => {
  const readers = numbers(50).map(() => new Reader({ statement() {} }));
  for (const [index, reader] of readers.entries()) reader.write(`${"\r\n".repeat(index)}<a:é> <a:`);
  for (const [index, reader] of readers.entries()) {
    expect(() => reader.write(" >")).toThrow(
      expect.objectContaining({ line: index + 1, column: 10, offset: 2 * index + 10 }),
    );
  }
});

it("keeps apart many readers that feed writers", async () => {
  function* pipe(text: string, pieces: Uint8Array[]): Generator<void> {
    const writer = new Writer((bytes) => pieces.push(bytes), { format: "trig" });
    const reader = new Reader(writer, { blankPrefix: "" });
    for (const chunk of chunksOf(text, 5)) {
      yield reader.write(chunk);
      yield writer.flush();
    }
    reader.finish();
    writer.finish();
  }
  const runs = numbers(50).map((id) => ({ text: document(id), pieces: [] as Uint8Array[] }));
  interleave(runs.map(({ text, pieces }) => pipe(text, pieces)));
  for (const { text, pieces } of runs) {
    expect(decodeExactly(Buffer.concat(pieces))).toBe(await convertToText(text, { output: { format: "trig" } }));
  }
});

it.each([
  ["between chunks", (id: string) => [...chunksOf(document(id), 7)]],
  ["within a piece of input", (id: string) => [document(id) + numberedLines(12_000, id)]],
  // The subject is repeated in each line, so one block of statements gives several pieces of output.
  ["within a block", (id: string) => [`<a:${id.padEnd(20_000, "x")}> <a:p> ${numbers(100).join(",")} .`]],
])("keeps apart many conversions that wait %s", async (_, chunks) => {
  const runs = numbers(40).map((id) => [chunks(id), { output: { format: +id % 8 ? "nquads" : "trig" } }] as const);
  const outputs = await interleaveConversions(runs.map(([source, options]) => convert(source, options)));
  const alone: string[] = [];
  for (const [source, options] of runs) alone.push(await convertToText(source, options));
  expect(outputs.findIndex((output, index) => output !== alone[index])).toBe(-1);
});

it("keeps apart many environments", () => {
  const envs = numbers(1000).map((id) => new Env({ prefixes: { [`p${id}`]: "a:" } }));
  expect(envs.map((env) => env.qualify("a:x"))).toEqual(numbers(1000).map((id) => `p${id}:x`));
});

it("leaves nothing of one document to the next", () => {
  expect(() => parse("BASE <a:/> PREFIX p: <a:> <a:g> { [ p:p ( !")).toThrow("found '!'");
  expect(() => parse("p:s p:p p:o .")).toThrow("undefined prefix");
  expect(() => parse("<s> <p> <o> .")).toThrow("there is no base");
  expect(parse("[] <a:p> 1 .", { blankPrefix: "" })).toMatchObject([
    { subject: factory.blankNode("b1"), graph: factory.defaultGraph() },
  ]);
});
